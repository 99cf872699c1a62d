#pragma once

#include "games/rules/position.hpp"

// What random games tell of how well a policy will serve in a game.
namespace evomcts::learning {

/// Whether the positions that a duel's search values have many siblings. With few, a policy spares
/// less time than it takes, and a move that it wrongly rules out is a large part of the choice.
bool has_many_moves(const Position& start);

/// Whether most random games of a duel are lost where one move among dozens would have held. A
/// young policy rules such a move out, and self-play then settles into races in which nobody
/// defends.
bool has_rare_defences(const Position& start);

}  // namespace evomcts::learning
