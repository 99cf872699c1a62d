#pragma once

#include <array>
#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

// Levels of difficulty, for any search and any game. A lower level thinks less, and then chooses
// among the moves that look nearly as good as the best, so its mistakes are plausible ones.
namespace evomcts {

/// The player as it is.
inline constexpr int kTopLevel = 10;

struct Level {
  /// The most for a move.
  int simulations;
  /// It plays one of so many best moves. Without this limit, a game's poor moves would outweigh the
  /// good by their number alone.
  int choices;
  /// In the logarithm of the odds of winning: a move that much worse is about e times rarer.
  double temperature;
};

/// From level 1 up.
extern const std::array<Level, kTopLevel - 1> kLevels;

int read_level(Options options);

/// Below the top level the player must be a tree search or a minimax.
std::unique_ptr<Player> at_level(std::unique_ptr<Player> player, int level, const Domain& domain);

}  // namespace evomcts
