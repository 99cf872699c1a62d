#pragma once

#include "games/rules/position.hpp"

namespace evomcts::learning {

/// Whether most random games of a duel are lost where one move among dozens would have held. A
/// young policy rules such a move out, and self-play then settles into races in which nobody
/// defends.
bool has_rare_defences(const Position& start);

}  // namespace evomcts::learning
