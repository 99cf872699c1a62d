#pragma once

#include <span>
#include <vector>

#include "evolution/selfplay/entries.hpp"
#include "evolution/selfplay/parameters.hpp"

namespace evomcts::learning {

/// The layers' work on one batch after another, in vector code. It is all in whole numbers, as a
/// search does it, and so the same with any vector width. Weights are as in a layer's Layout.
class Neurons {
 public:
  /// One layer's neurons in each position, clipped to between 0 and kWeightUnit.
  using Levels = Column<value::Row>;
  /// Lists of numbers, end to end.
  struct Lists {
    std::vector<std::uint32_t> items;
    /// One more than there are lists.
    std::vector<std::uint32_t> starts;

    [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t list) const {
      return {items.data() + starts[list], items.data() + starts[list + 1]};
    }
  };

  /// The feature set must outlive it.
  explicit Neurons(const value::FeatureSet& feature_set);

  /// Finds the rows that count in each position, which are the same for all layers.
  void read(const Minibatch& batch, std::span<const int> image);
  /// Adds a layer's value in those positions, in kWeightUnits. `entries` choose its outputs.
  void add_values(const std::int16_t* weights, const Column<std::uint16_t>& entries, Levels& levels,
                  Column<std::int32_t>& sums) const;
  /// Given the errors of the sums, from -1 to 1. It uses the levels up.
  void add_gradients(const std::int16_t* weights, const Column<std::uint16_t>& entries,
                     const Column<float>& errors, Levels& levels, std::uint32_t* gradients) const;

 private:
  const value::FeatureSet* feature_set_;
  value::LayerInputs layer_inputs_;
  /// For each row, the positions that it counts in; and the reverse.
  Lists readers_;
  Lists rows_;
};

}  // namespace evomcts::learning
