#pragma once

#include "arena/match.hpp"
#include "arena/players/player_spec.hpp"

namespace evomcts {

/// With so many playouts or, for alpha-beta, with so many nodes and no other limit unless it sets a
/// depth.
PlayerSpec with_budget(const PlayerSpec& spec, int budget);

/// budget_for_equal_time() for a spec. Throws an InputError unless the spec is that of a search
/// with no budget in seconds or nodes of its own.
int playouts_for_equal_time(const Domain& domain, const PlayerSpec& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control = {});

}  // namespace evomcts
