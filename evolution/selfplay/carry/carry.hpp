#pragma once

#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

struct Carried {
  /// Whether any weights of the value have come over.
  bool has_value = false;
  /// What has been kept, and what dropped.
  std::string report;
};

/// Gives a learner that has only surveyed its game all that fits of what another has learnt, under
/// rules that may differ in any way. Kinds and numbers are matched by name, or else by place, and
/// cells by their distance from the nearer edges.
Carried carry_over(const Learner& old, Learner& learner, const Domain& domain,
                   const SelfPlaySettings& settings);

}  // namespace evomcts::learning
