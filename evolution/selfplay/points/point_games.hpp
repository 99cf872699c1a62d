#pragma once

#include "evolution/selfplay/game_counts.hpp"
#include "evolution/selfplay/samples.hpp"
#include "mcts/value/network.hpp"

// Self-play for a value of points, without a search: the move with the most points, gained and to
// come, is played.
namespace evomcts::learning {

struct PointPlay {
  double lambda = 0;
  /// The share of moves that are made at random.
  double random_moves = 0;
  /// If it is not null, the positions are read by it, for breeding, and not for fitting.
  const value::FeatureSet* reads = nullptr;
};

/// The positions after the moves of some games.
struct PointGames {
  /// For each position, the weight that each place of the network has read there.
  std::vector<std::uint32_t> entries;
  /// Its targets are the points that were still to come, in the network's units.
  Samples samples;
  std::vector<Ending> endings;
  GameCounts counts;
  int games = 0;

  [[nodiscard]] auto fields() {
    return std::tuple_cat(samples.fields(), std::tie(entries, endings, counts, games));
  }
};

PointGames play_for_points(int games, const Position& start, const value::kernel::Network& network,
                           PointPlay settings, Random random);

}  // namespace evomcts::learning
