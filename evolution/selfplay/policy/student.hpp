#pragma once

#include "evolution/selfplay/policy/policy_model.hpp"

namespace evomcts::learning {

/// What a policy makes of one lesson after another. Its weights are given as whole numbers, of
/// kWeightUnit to a doubling, in the model's order.
class Student {
 public:
  /// The model must outlive it.
  explicit Student(const PolicyModel& model) : model_(model), rater_(model.shape->for_kernel()) {}

  /// The probability of each move.
  std::span<const float> rate(const Lesson& lesson, const std::int16_t* weights);
  /// Adds the gradient of the lesson's likelihood, in kErrorUnits. Gives the probability of its
  /// best move.
  float learn(const Lesson& lesson, const std::int16_t* weights, std::uint32_t* gradients);

 private:
  std::int32_t* find_places(value::kernel::Located move, std::int32_t* places);
  /// The weights that a move of the last lesson reads.
  [[nodiscard]] std::span<const std::int32_t> places_of(std::size_t move) const {
    return {&places_[ends_[move]], ends_[move + 1] - ends_[move]};
  }

  const PolicyModel& model_;
  value::Rater rater_;
  std::vector<std::int32_t> places_;
  std::vector<std::size_t> ends_;
  std::vector<float> probabilities_;
};

/// Of the lessons' moves, end to end.
std::vector<float> probabilities_of(const PolicyModel& model, std::span<const Lesson> lessons);

}  // namespace evomcts::learning
