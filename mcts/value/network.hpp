#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "mcts/value/perceptron.hpp"
#include "mcts/value/term.hpp"

namespace evomcts::value {

inline std::int16_t to_weight(float units) {
  const float weight = std::clamp<float>(units * kWeightUnit, -INT16_MAX, INT16_MAX);
  return static_cast<std::int16_t>(weight + std::copysign(0.5F, weight));
}

using kernel::squashed;

/// A value tree or a perceptron with its weights, ready to value positions, and perhaps a policy.
/// Immutable, so threads may share it.
class Network {
 public:
  struct Part {
    std::shared_ptr<const Layout> layout;
    /// Table after table, or a layer's rows. The other terms' follow from their factors.
    std::vector<std::int16_t> weights{};
  };
  /// What kernel::Network points to.
  struct Arrays {
    std::vector<std::int16_t> weights;
    std::vector<std::int32_t> tables;
    std::vector<kernel::Fanout> fanouts;
    std::vector<kernel::Link> links;
    std::vector<kernel::BinnedFeature> binned;
    std::vector<float> level_starts;
    std::vector<std::uint8_t> bands;
    std::vector<Row> rows;
    std::vector<std::int32_t> digit_rows;
    std::vector<kernel::Layer> layers;
    std::vector<kernel::Perceptron> perceptrons;
  };

  Network(std::shared_ptr<const FeatureSet> feature_set, std::vector<Part> parts,
          std::shared_ptr<const Policy> policy = nullptr);
  /// With the weights for each of the shape's sizes.
  Network(std::shared_ptr<const PerceptronShape> shape,
          std::span<const std::vector<std::int16_t>> weights);

  [[nodiscard]] const FeatureSet& feature_set() const { return *feature_set_; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::vector<Term> terms() const;
  /// Null if it has none.
  [[nodiscard]] const std::shared_ptr<const Policy>& policy() const { return policy_; }

  /// Null unless it is a perceptron, which has no parts.
  [[nodiscard]] const std::shared_ptr<const PerceptronShape>& shape() const { return shape_; }
  /// For one of that shape's sizes.
  [[nodiscard]] std::span<const std::int16_t> perceptron(std::size_t which) const;

  /// Of all the tables, end to end.
  [[nodiscard]] const std::vector<std::int16_t>& weights() const { return arrays_.weights; }
  [[nodiscard]] const Arrays& arrays() const { return arrays_; }
  /// It points into this.
  [[nodiscard]] kernel::Network for_kernel() const;

  /// The definition of a tree's sum, which a Valuer matches: every place, looked up afresh.
  [[nodiscard]] std::int32_t sum_of(std::span<const std::uint8_t> sources) const;

 private:
  void add_part(Part& part);
  void add_inputs();
  void add_input(Input input, std::vector<kernel::Link> links, int first_row);
  void add_binned(Input input);
  /// After all levels.
  void add_payoff();
  void add_rows();

  std::shared_ptr<const FeatureSet> feature_set_;
  std::vector<Part> parts_;
  std::shared_ptr<const Policy> policy_;
  std::shared_ptr<const PerceptronShape> shape_;
  LayerInputs layer_inputs_;
  Arrays arrays_;
};

}  // namespace evomcts::value
