#pragma once

#include <array>
#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

// Levels of difficulty, for any search and any game.

namespace evomcts {

namespace mcts::kernel {
#include "mcts/kernel/levels.h"
}

/// The player as it is.
inline constexpr int kTopLevel = mcts::kernel::TopLevel;

int read_level(Options options);

/// Below the top level the player must be a tree search or a minimax.
std::unique_ptr<Player> at_level(std::unique_ptr<Player> player, int level, const Domain& domain);

}  // namespace evomcts
