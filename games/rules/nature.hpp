#pragma once

#include <optional>
#include <vector>

#include "games/rules/position.hpp"

// What a game's rules do not state, but some random games show. The same rules always give the same
// answers.
namespace evomcts {

/// Results of only 0, 0.5 and 1 count as opposed unless they are always equal, so a draw may give
/// both players 0, or both 1.
Stakes stakes_of(const Position& start);

/// Of a game with guesses.
Hiding hiding_of(const Position& start);

/// Moves that the players can repeat for ever, with no say for chance.
struct Loop {
  std::vector<Move> lead_in;
  std::vector<Move> moves;
  /// Many times the length of a random game.
  int suitable_limit = 0;
};

/// Nothing if none is found, or if no random game ends, which is a fault and no reason for a draw.
std::optional<Loop> find_loop(const Position& start);

}  // namespace evomcts
