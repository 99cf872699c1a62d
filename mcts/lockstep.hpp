#pragma once

#include <span>
#include <stop_token>

#include "mcts/search.hpp"

namespace evomcts::mcts {

/// Runs searches with these settings, and at most kMaxLanes leaves in all, to the end of their
/// budgets, their playouts side by side. No search's result depends on the others. `stop` abandons
/// them, and `hurry` ends them early.
void run_in_lockstep(std::span<Search> searches, const SearchSettings& settings,
                     const Domain& domain, const std::stop_token& stop = {},
                     const std::stop_token& hurry = {});

/// Whether any of its playouts are faster side by side.
bool gains_from_batches(const SearchSettings& settings, const Domain& domain);

/// How many searches are best run together.
int best_batch_size(const SearchSettings& settings, const Domain& domain);

/// The width / depth of plain UCT's tree from the game's start, at the share `pb` of the budget.
double measure_reference_shape(const SearchSettings& settings, const Domain& domain);

}  // namespace evomcts::mcts
