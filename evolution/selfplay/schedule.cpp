#include "evolution/selfplay/schedule.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace evomcts::learning {

int shards_for(double wanted, double most) {
  return static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp(wanted, 2.0, most))));
}

double lambda_to_reach(double moves, double lambda) {
  return std::max(lambda, 1 - 1 / std::max(1.0, moves));
}

Schedule::Schedule(const Learner& learner, int generation, const SelfPlaySettings& settings) {
  // Both are shares of the run so far.
  constexpr double kRound = 0.02;
  constexpr double kAveraged = 0.03;
  constexpr double kMostRounds = 6;
  constexpr double kFewestGames = 12;
  constexpr double kMostMovesInARound = 2e6;
  constexpr double kMostShards = 4096;
  const double before = settings.nodes_before(generation);
  const double nodes = settings.nodes_in(generation);
  const double all_games = std::max(4.0, nodes / learner.nodes_a_game);
  const double wanted = std::min(all_games / kFewestGames, nodes / (1 + kRound * before));
  const double needed = std::min(1e9, all_games * (1 + learner.moves_a_game) / kMostMovesInARound);
  rounds = static_cast<int>(
      std::max(std::round(std::clamp(wanted, 2.0, kMostRounds)), std::ceil(needed)));

  // Steps of the square root of all positions so far learn as much as small ones do.
  const double positions = 3 * learner.moves_a_game * (before + nodes) / learner.nodes_a_game;
  const double batches = std::min(1.4 * std::sqrt(positions) / kBatch, all_games / rounds / 4);
  shards = shards_for(batches, kMostShards);
  games = shards * std::max<int>(1, std::lround(all_games / rounds / shards));
  averaged = kAveraged * before * rounds / nodes;
}

}  // namespace evomcts::learning
