#pragma once

// Writing a game in C++, and checking its rules. Link to evomcts::rules.

#include "base/options.hpp"
#include "games/rules/board.hpp"
#include "games/rules/cells.hpp"
#include "games/rules/checker.hpp"
#include "games/rules/game.hpp"
