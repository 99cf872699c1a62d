#pragma once

#include <span>
#include <vector>

#include "evolution/selfplay/entries.hpp"

namespace evomcts::learning {

/// A layer's neurons in each position of one batch. Weights are laid out as in a layer's Layout.
/// Every neuron's numbers are added in one order, so results are the same with any vector width.
class Neurons {
 public:
  /// The feature set must outlive it.
  explicit Neurons(const value::FeatureSet& feature_set);

  /// Finds the rows that count in each position. `entries` choose the rows of outputs.
  void read(const Minibatch& batch, std::span<const int> image,
            const Column<std::uint16_t>& entries);
  /// Adds the layer's value in the positions that were read.
  void add_values(std::span<const float> weights, Column<float>& sums);
  /// A step of AdaGrad, given the errors of the sums that it has just added to. `rate_factor`
  /// scales it.
  void learn(const Column<float>& errors, float rate_factor, std::span<float> weights,
             std::span<float> squares);

  struct alignas(64) Row : std::array<float, value::kNeurons> {};
  /// A bit for each position of a batch.
  using Positions = std::array<std::uint64_t, kBatch / 64>;
  struct AdaGrad {
    float rate;
    /// Is added to the squared gradients, so that the first steps are not all of one size.
    float damping;
  };

 private:
  const value::FeatureSet* feature_set_;
  value::LayerInputs layer_inputs_;
  /// For each row of the layer inputs, the positions that it counts in.
  std::vector<Positions> readers_;
  Column<std::uint16_t> entries_{};
  /// For each position: its accumulators, which learn() turns into their gradients.
  Column<Row> accumulators_{};
  std::vector<Row> output_gradients_;
};

}  // namespace evomcts::learning
