#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "mcts/value/feature_set.hpp"

// A layer is a term that sees the whole position at once, where a table sees a few cells. Each of
// its neurons adds up a weight for every piece and every numeric feature's band, clips that
// accumulator to between 0 and 1, and squares it. The term's value is a weighted sum of its
// neurons.
namespace evomcts::value {

inline constexpr int kNeurons = kernel::LayerSize;

inline constexpr int kWeightUnit = kernel::WeightUnit;

/// What every layer of a game reads, and where the weights are. They come in rows, with a column
/// for each neuron: row 0 always counts, and then each input has a row for each digit but 0.
struct LayerInputs {
  explicit LayerInputs(const FeatureSet& feature_set);

  /// The cells, and the numeric features that do not just count them.
  std::vector<Input> inputs;
  /// For each input, the row of its digit 1; and then the number of rows.
  std::vector<int> first_rows{1};

  [[nodiscard]] int rows() const { return first_rows.back(); }
};

/// A neuron's output for its accumulator, both in the units of weights.
constexpr int activation(int accumulator) {
  const int clipped = std::clamp(accumulator, 0, kWeightUnit);
  return clipped * clipped / kWeightUnit;
}

struct alignas(64) Row : std::array<std::int16_t, kNeurons> {};

}  // namespace evomcts::value
