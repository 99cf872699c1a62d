#pragma once

#include <cstdint>

#include "games/rules/position.hpp"

namespace evomcts::learning {

struct Ending {
  float score;
  float result;
};

/// Of games of self-play.
struct GameCounts {
  std::uint64_t moves = 0;
  /// The positions that a value was asked about.
  std::uint64_t nodes = 0;
  double cpu_seconds = 0;
  /// The games that had a winner, or for one side a result above 0.
  int decided = 0;
  /// For one side: the sums of its results and scores.
  double results = 0;
  double points = 0;
  /// 0 in games without a search.
  std::uint64_t simulations = 0;

  void operator+=(const GameCounts& more) {
    moves += more.moves;
    nodes += more.nodes;
    cpu_seconds += more.cpu_seconds;
    decided += more.decided;
    results += more.results;
    points += more.points;
    simulations += more.simulations;
  }

  /// A game that has not ended counts for nothing.
  void add_ending(const Position& end) {
    if (!end.over()) return;
    const Contest contest = end.contest();
    const double first = end.result_of(0);
    bool is_decided = contest.is_one_side() && first > 0;
    for (int seat = 1; seat < contest.players; ++seat)
      is_decided = is_decided || end.result_of(seat) != first;
    decided += is_decided ? 1 : 0;
    results += first;
    points += end.plain_score(Side::First);
  }
};

}  // namespace evomcts::learning
