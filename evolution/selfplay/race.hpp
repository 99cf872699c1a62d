#pragma once

#include <span>

#include "arena/runner.hpp"

namespace evomcts::learning {

/// So many games of the expected length. If they turn out longer, fewer are played.
struct RaceBudget {
  int games = 0;
  double moves_a_game = 1;
};

/// Finds the strongest of some players within about the budget, and returns its place. The
/// first player holds the lead at the start, and the others play against whoever holds it. One that
/// falls behind drops out, and one that gets clearly ahead takes the lead. So with too few games to
/// tell, the first stays.
std::size_t race(std::span<const Player* const> players, RaceBudget budget, int opening,
                 const Domain& domain, Random random, const Control& control);

}  // namespace evomcts::learning
