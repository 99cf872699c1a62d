#pragma once

#include <functional>
#include <memory>

#include "arena/match.hpp"

namespace evomcts {

/// Makes a search with a budget, such as its playouts for a move.
using PlayerForBudget = std::function<std::unique_ptr<Player>(int budget)>;

/// The budget with which the search's moves take as much CPU time as the opponent's, in games like
/// those of the match but on other random streams. Finding it costs about a tenth of the match.
/// `small_budget` is where the trials begin.
int budget_for_equal_time(const Domain& domain, const PlayerForBudget& search, int small_budget,
                          const Player& opponent, const MatchSettings& match,
                          const Control& control = {});

}  // namespace evomcts
