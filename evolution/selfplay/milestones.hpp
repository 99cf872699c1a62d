#pragma once

#include <string>
#include <vector>

#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/settings.hpp"

namespace evomcts::learning {

/// A run's value after so many generations, as value::to_bytes() gives it.
struct Milestone {
  int generation = 0;
  std::string value;
};

/// Enough of them that one always lies near half of the run's work, and one near a quarter.
struct Milestones {
  /// After each generation.
  void pass(int generation, const Model& model, const SelfPlaySettings& settings);
  /// Near that share of the work in so many generations; null if there is none.
  [[nodiscard]] const Milestone* near(double share, int generation,
                                      const SelfPlaySettings& settings) const;

  /// The oldest first.
  std::vector<Milestone> kept;
};

}  // namespace evomcts::learning
