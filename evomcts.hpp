#pragma once

// All that a program with a game of its own needs. Link to evomcts::cli.

#include "catalogue/game_entry.hpp"
#include "cli/command_line.hpp"
#include "rules/board.hpp"
#include "rules/checker.hpp"
