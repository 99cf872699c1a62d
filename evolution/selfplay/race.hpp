#pragma once

#include <span>

#include "arena/runner.hpp"

namespace evomcts::learning {

/// So many games of the expected length. If they turn out longer, fewer are played.
struct RaceBudget {
  int games = 0;
  double moves_a_game = 1;
};

/// The lead in Elo, to either side, that a sequential test mostly tells apart within so many games.
double margin_for(double games);

struct RaceResult {
  /// Its place among the players.
  std::size_t winner = 0;
  /// Whether the games ran out with a rival still in the race.
  bool is_in_doubt = false;
};

/// Finds the strongest of some players within about the budget. The first holds the lead at the
/// start, and the others play against whoever holds it, each under a sequential test. One that
/// fails it drops out and leaves its games to the rest, and one that passes takes the lead.
RaceResult race(std::span<const Player* const> players, RaceBudget budget, int opening,
                const Domain& domain, Random random, const Control& control);

}  // namespace evomcts::learning
