#pragma once

#include <array>
#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/minimax.hpp"
#include "mcts/settings.hpp"

// Levels of difficulty and variety, for any search and any game.

namespace evomcts {

namespace mcts::kernel {
#include "mcts/kernel/levels.h"
}

/// The player as it is.
inline constexpr int kTopLevel = mcts::kernel::TopLevel;

int read_level(Options options);
double read_variety(Options options);

std::unique_ptr<Player> at_level(mcts::SearchSettings settings, int level, const Domain& domain,
                                 double variety = 0);
std::unique_ptr<Player> at_level(MinimaxSettings settings, int level, double variety = 0);

}  // namespace evomcts
