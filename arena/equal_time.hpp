#pragma once

#include <string>

#include "arena/match.hpp"

namespace evomcts {

/// The spec with so many playouts or, for alpha-beta, with so many nodes and no other limit unless
/// it sets a depth.
std::string with_budget(const std::string& spec, int budget);

/// budget_for_equal_time() for a spec. Throws an InputError unless the spec
/// is that of a search with no budget in seconds or nodes of its own.
int playouts_for_equal_time(const Domain& domain, const std::string& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control = {});

}  // namespace evomcts
