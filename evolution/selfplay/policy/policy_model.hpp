#pragma once

#include "evolution/selfplay/policy/lessons.hpp"
#include "evolution/selfplay/policy/ties.hpp"

namespace evomcts::learning {

/// A policy with weights that can still learn.
struct PolicyModel {
  /// With all weights 0, so that all moves are alike.
  explicit PolicyModel(value::PolicyShape of);
  /// With the policy's rounded weights.
  explicit PolicyModel(const value::Policy& policy);

  std::shared_ptr<const value::PolicyShape> shape;
  std::shared_ptr<const Ties> ties;
  /// In doublings of a move's odds: the tied weights of the tables, and then the sets'.
  std::vector<float> weights;
  /// For each weight, AdaGrad's sum of its squared gradients.
  std::vector<float> squares;

  [[nodiscard]] const std::vector<gp::Tree>& sets() const { return shape->program.trees; }
  /// The place of the weight that a Policy has at this place.
  [[nodiscard]] int place_of(int entry) const {
    const int tables = shape->table_weights();
    return entry < tables ? ties->weight_of[entry] : ties->weights + entry - tables;
  }
  /// What fitting changes.
  [[nodiscard]] auto numbers() { return std::tie(weights, squares); }
  /// With its weights rounded, to play with.
  [[nodiscard]] std::shared_ptr<const value::Policy> rounded() const;

  /// With a weight for each piece and end.
  void add_set(gp::Tree tree, std::span<const float> first_weights);
  void remove_set(int set);
};

/// Takes one AdaGrad step on the cross-entropy of each lesson in turn. Gives the mean probability
/// of their best moves, each before it was learnt from.
double fit(PolicyModel& model, std::span<const Lesson> lessons, float rate);

/// Of the lessons' moves, end to end.
std::vector<float> probabilities_of(const PolicyModel& model, std::span<const Lesson> lessons);

}  // namespace evomcts::learning
