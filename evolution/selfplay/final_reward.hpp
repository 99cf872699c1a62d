#pragma once

#include "games/rules/position.hpp"

namespace evomcts::learning {

/// What self-play makes of the end of a game. Where luck decides who wins a close game, the lead in
/// points says far more of how well a side has played.
struct FinalReward {
  /// The lead's share, beside the result's.
  double share = 0.8;
  /// A lead that is usual at the end, as usual_lead() gives it. With 0, the result alone counts.
  double usual_lead = 0;

  /// From -1 to 1, for this side. `result` is from 0 to 1.
  [[nodiscard]] double target(const Position& end, Side side, double result) const;
};

/// The root mean square of the final lead in greedy games. It is 0 unless the game is a duel with
/// chance, in which the higher score always won.
double usual_lead(const Position& start);

}  // namespace evomcts::learning
