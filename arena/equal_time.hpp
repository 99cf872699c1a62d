#pragma once

#include <string>

#include "arena/match.hpp"

namespace evomcts {

/// The spec with so many playouts or, for alpha-beta, with so many nodes and no other limit unless
/// it sets a depth.
std::string with_budget(const std::string& spec, int budget);

/// The budget with which a search takes as much CPU time a move as the opponent, as timed in
/// games like those of the match but on other random streams. Throws an InputError unless the spec
/// is that of a search with no budget in seconds or nodes of its own.
int playouts_for_equal_time(const Domain& domain, const std::string& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control = {});

}  // namespace evomcts
