#pragma once

#include <array>
#include <string>
#include <vector>

#include "arena/players/player.hpp"

namespace evomcts {

/// What the mover made of the position after so many moves.
struct Opinion {
  int ply = 0;
  std::vector<Appraisal> moves;
};

/// A game that the runner has played.
struct GameRecord {
  /// Of a game for two.
  Winner winner = Winner::Draw;
  /// The first side's score less the second's, or its result in a game that keeps no score. For
  /// one side it is the score, or else 0.
  float margin = 0;
  /// With those of the opening.
  std::vector<Move> moves;
  /// Of the first two seats.
  std::array<Effort, 2> efforts;
  /// In order, if they were asked for.
  std::vector<Opinion> opinions{};
  /// Of each seat. Empty where the winner tells all.
  std::vector<float> results{};
  /// Of the seats from 2 up.
  std::vector<Effort> more_efforts{};
  /// The position that the moves start from, unless that is the usual one.
  std::string fen{};
  bool is_one_side = false;

  [[nodiscard]] int seats() const {
    return results.size() == 1 ? 1 : 2 + static_cast<int>(more_efforts.size());
  }
  /// From 0 to 1.
  [[nodiscard]] double points(Side side) const {
    return results.empty() ? (1 + result_for(side, winner)) / 2.0 : results[index_of(side)];
  }
  [[nodiscard]] const Effort& effort_of(int seat) const {
    return seat < 2 ? efforts[seat] : more_efforts[seat - 2];
  }
  [[nodiscard]] Effort total_effort() const {
    Effort total;
    for (int seat = 0; seat < seats(); ++seat) total += effort_of(seat);
    return total;
  }
};

}  // namespace evomcts
