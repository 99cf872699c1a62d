#pragma once

#include <tuple>

#include "base/stats/tally.hpp"

namespace evomcts {

/// A row of Galvan & Simpson's league table. A match there is all the games of two players with
/// fixed seats, so a pairing is two matches.
struct LeagueRecord {
  int wins = 0;
  int draws = 0;
  int losses = 0;
  /// For taking at least 75% of the decided games, and for losing with at least 45% of them.
  int bonus_wins = 0;
  int bonus_losses = 0;
  /// The sum over the matches of the mean score difference.
  double difference = 0;

  void add_match(const Tally& games, double total_margin) {
    if (games.games() == 0) return;
    const int decided = games.wins + games.losses;
    difference += total_margin / games.games();
    ++(games.wins > games.losses ? wins : games.wins < games.losses ? losses : draws);
    if (games.wins > games.losses && 4 * games.wins >= 3 * decided) ++bonus_wins;
    if (games.wins < games.losses && 20 * games.wins >= 9 * decided) ++bonus_losses;
  }

  [[nodiscard]] int points() const { return 4 * wins + 2 * draws + bonus_wins + bonus_losses; }
  /// The greater ranks higher.
  [[nodiscard]] auto standing() const { return std::tuple(points(), difference, wins); }
};

}  // namespace evomcts
