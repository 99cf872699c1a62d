#pragma once

#include "evolution/selfplay/parameters.hpp"
#include "evolution/selfplay/policy/lessons.hpp"
#include "evolution/selfplay/policy/ties.hpp"

namespace evomcts::learning {

/// A policy with weights that can still learn. They are in doublings of a move's odds: the tied
/// weights of the tables, and then the sets'.
struct PolicyModel : Parameters {
  /// With all weights 0, so that all moves are alike.
  explicit PolicyModel(value::PolicyShape of);
  /// With the policy's rounded weights.
  explicit PolicyModel(const value::Policy& policy);

  std::shared_ptr<const value::PolicyShape> shape;
  std::shared_ptr<const Ties> ties;

  [[nodiscard]] const std::vector<gp::Tree>& sets() const { return shape->program.trees; }
  /// The place of the weight that a Policy has at this place.
  [[nodiscard]] int place_of(int entry) const {
    const int tables = shape->table_weights();
    return entry < tables ? ties->weight_of[entry] : ties->weights + entry - tables;
  }
  /// With its weights rounded, to play with.
  [[nodiscard]] std::shared_ptr<const value::Policy> rounded() const;

  /// With a weight for each piece and end.
  void add_set(gp::Tree tree, std::span<const float> first_weights);
  void remove_set(int set);
};

}  // namespace evomcts::learning
