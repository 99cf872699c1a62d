#pragma once

#include <string>
#include <vector>

#include "games/rules/position.hpp"

namespace evomcts {

/// Lines for the author of rules that have no fault: the kind of game, if it is an unusual one, and
/// a warning of each likely mistake, with its evidence and its cure.
std::vector<std::string> remarks_on(const Position& start);

/// A sentence on what becomes of a game that reaches its limit of plies.
std::string describe_limit(Contest contest);

namespace checker {

// Each of these gives its warning, or nothing.

/// A player's view hides what a search without guesses will use.
std::string warn_of_peeking(const Position& start, const GameDescription& description);
std::string warn_of_false_symmetry(const Position& start, const GameDescription& description);
/// The seats get the same view, although they play with different pieces.
std::string warn_of_one_view(const Position& start, const GameDescription& description);

}  // namespace checker
}  // namespace evomcts
