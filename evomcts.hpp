#pragma once

// All that a program with a game of its own needs. Link to evomcts::cli.

#include "arena/game_entry.hpp"
#include "cli/command_line.hpp"
#include "games/board.hpp"
#include "games/checker.hpp"
