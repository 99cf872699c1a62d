#pragma once

#include <string>

#include "arena/match.hpp"

namespace evomcts {

/// The playouts with which a search takes as much CPU time a move as the opponent, as timed in
/// games like those of the match but on other random streams. Throws an InputError unless the spec
/// is that of a search with a budget in playouts.
int playouts_for_equal_time(const Domain& domain, const std::string& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control = {});

}  // namespace evomcts
