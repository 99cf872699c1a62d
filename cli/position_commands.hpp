#pragma once

#include "arena/live_game.hpp"
#include "cli/commands.hpp"

namespace evomcts::cli {

/// After --fen and --moves.
LiveGame game_at(const Domain& domain, const Arguments& arguments);

}  // namespace evomcts::cli
