#pragma once

#include <string>

#include "evolution/selfplay/selfplay.hpp"

// How a run ends: it chooses the baseline and the champion's search, and then finds out on fresh
// games how the two compare.
namespace evomcts::learning {

struct Outcome {
  /// Specs without a budget. The champion's is one of the baselines' if learning has not helped.
  std::string baseline;
  std::string champion;
  bool uses_value = true;
  /// The nodes for a move that the champion, and the baseline, take `think` for.
  std::array<std::uint64_t, 2> nodes{};

  Tally verdict{};
  /// What each spent in those games.
  std::array<Effort, 2> efforts{};

  /// Null if none was made.
  NetworkPtr readable{};
  /// Over the strongest value at self-play's budget, which puts both on one scale.
  Rating readable_lead{};
};

/// The races, which leave the verdict open.
Outcome choose_players(const Learner& learner, const Domain& domain, const Plan& plan,
                       Random random, const Control& control);

void add_readable(Outcome& outcome, const Learner& learner, const Domain& domain, const Plan& plan,
                  Random random, const Control& control);

/// Plays those of the plan's games that the verdict does not count yet, in whole rotations of the
/// seats.
void add_verdict(Outcome& outcome, const Learner& learner, const Domain& domain, const Plan& plan,
                 Random random, const Control& control);

}  // namespace evomcts::learning
