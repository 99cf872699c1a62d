#pragma once

#include <string>
#include <vector>

#include "games/rules/checker/answers.hpp"
#include "games/rules/position.hpp"

namespace evomcts::checker {

/// For a game with hidden hands. Throws unless each player's guess, in every examined position of
/// the trace, keeps all that the player sees, has odds that do not depend on what is hidden, and
/// can be played on. `played` gathers the moves, among which "guess(1,42)" is a guess for player 1
/// from the seed 42.
void check_guesses(const Position& start, const Trace& trace, int max_plies, Random random,
                   std::vector<std::string>& played);

}  // namespace evomcts::checker
