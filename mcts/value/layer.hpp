#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "mcts/value/feature_set.hpp"

// A layer is a term that sees the whole position at once, where a table sees a few cells. Each of
// its neurons adds up a weight for every piece and every numeric feature's band, clips that charge
// to between 0 and 1, and squares it. The term's value is a weighted sum of its neurons.
namespace evomcts::value {

inline constexpr int kNeurons = 64;

/// Weights are whole numbers of this many to the unit, so their sum is the same in any order.
inline constexpr int kWeightUnit = 512;

/// What every layer of a game reads, and where the weights are. They come in rows, with a column
/// for each neuron: row 0 always counts, and then each input has a row for each digit but 0.
struct Wiring {
  explicit Wiring(const FeatureSet& feature_set);

  /// The cells, and the numeric features that do not just count them.
  std::vector<Input> inputs;
  /// For each input, the row of its digit 1; and then the number of rows.
  std::vector<int> first_rows{1};

  [[nodiscard]] int rows() const { return first_rows.back(); }
};

/// A neuron's output for its charge, both in the units of weights.
constexpr int activation(int charge) {
  const int clipped = std::clamp(charge, 0, kWeightUnit);
  return clipped * clipped / kWeightUnit;
}

struct alignas(64) Row : std::array<std::int16_t, kNeurons> {};

/// An input has changed, so one row is added to the charges and another taken off. Each is the
/// first layer's, and those of the other layers follow it.
struct RowChange {
  const Row* added;
  const Row* taken;
};

/// Changes the charges of each layer, and returns the layers' value with these rows of outputs. It
/// is vector code, and Network::sum_of() is its scalar twin. Charges may wrap around, which keeps
/// them independent of the order of the changes.
std::int32_t fire(std::span<Row> charges, std::span<const RowChange> changes,
                  std::span<const Row* const> outputs);

}  // namespace evomcts::value
