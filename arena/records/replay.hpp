#pragma once

#include <string>
#include <string_view>

#include "arena/records/recorded_game.hpp"

namespace evomcts {

/// "first", "second" or "draw".
std::string_view winner_name(Winner winner);

/// One line of JSON: {"legal": [count before each move], "winner", "score"}. The winner is null in
/// an unfinished game, and the score in a game that keeps none. A game for more than two has
/// "results", one for each player, in place of the winner.
std::string replay_answer(const RecordedGame& game);

}  // namespace evomcts
