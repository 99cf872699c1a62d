#pragma once

#include "evolution/selfplay/policy/policy_model.hpp"

namespace evomcts::learning {

/// The lessons of one generation. A policy is fitted to each once, and its sets are bred on all.
class Curriculum {
 public:
  /// How many lessons can be taught in so many nanoseconds, by a model that is the same on every
  /// machine.
  [[nodiscard]] double affordable(double nanoseconds) const;
  /// In place of the earlier ones, if those are more than breeding has use for.
  void add(std::vector<Lessons> games);
  /// Fits the policy to those that are new, and gives what fit() does.
  double teach(PolicyModel& policy, float rate, Random random);

  [[nodiscard]] std::span<const Lesson> lessons() const { return lessons_; }

 private:
  std::vector<Lessons> games_;
  /// They point into those.
  std::vector<Lesson> lessons_;
  std::size_t taught_ = 0;
  double moves_a_lesson_ = 30;
};

}  // namespace evomcts::learning
