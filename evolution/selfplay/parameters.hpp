#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <vector>

#include "mcts/value/network.hpp"

namespace evomcts::learning {

/// Weights, with what their optimizer keeps for each.
struct Parameters {
  using Lists = std::tuple<std::vector<float>&, std::vector<float>&, std::vector<float>&>;

  /// Averages over the last steps, which have less of single games' luck in them.
  std::vector<float> weights;
  /// AdaGrad's sums of the squared gradients.
  std::vector<float> squares;
  /// How far the last step has gone beyond the average.
  std::vector<float> leads;

  void resize(std::size_t size) {
    for (std::vector<float>* numbers : {&weights, &squares, &leads}) numbers->resize(size);
  }
  void copy(const Parameters& from, int first, int count, int place) {
    for (const auto list : {&Parameters::weights, &Parameters::squares, &Parameters::leads})
      std::copy_n((from.*list).begin() + first, count, (this->*list).begin() + place);
  }
  [[nodiscard]] Lists numbers() { return std::tie(weights, squares, leads); }
};

/// Gradients are whole numbers of this many to the unit, so their sum is the same in any order. It
/// may wrap around on the way.
inline constexpr float kErrorUnit = 512;

inline std::uint32_t in_error_units(float error) {
  return static_cast<std::int32_t>(kErrorUnit * error + std::copysign(0.5F, error));
}

}  // namespace evomcts::learning
