#pragma once

#include "games/rules/position.hpp"

namespace evomcts::learning {

/// What self-play with tables makes of the end of a game.
struct FinalReward {
  /// These two are 0 unless the goal is distant, so that random games are mostly drawn. A win that
  /// is `patience` moves away is then worth 1 / e, and a draw counts by the lead in points.
  double patience = 0;
  double drawn_lead = 0;

  [[nodiscard]] bool is_distant() const { return patience > 0; }
  /// A win is worth a little less for each move that it takes, so that a player that is ahead makes
  /// progress.
  [[nodiscard]] double discount() const { return is_distant() ? patience / (patience + 1) : 0.998; }
  /// From -1 to 1, for this side. `result` is from 0 to 1.
  [[nodiscard]] double target(const Position& end, Side side, double result) const;
};

/// With the patience and the drawn lead that random games call for.
FinalReward for_distance(const Position& start);

}  // namespace evomcts::learning
