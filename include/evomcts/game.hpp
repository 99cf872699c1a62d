#pragma once

// Writing a game in C++, and checking its rules. Link to evomcts::rules.

#include "base/options.hpp"
#include "rules/board.hpp"
#include "rules/cells.hpp"
#include "rules/checker.hpp"
#include "rules/game.hpp"
