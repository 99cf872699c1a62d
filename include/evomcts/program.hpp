#pragma once

// The whole command line, with games of one's own. Link to evomcts::cli.

#include <evomcts/game.hpp>

#include "arena/catalogue/game_entry.hpp"
#include "cli/command_line.hpp"
