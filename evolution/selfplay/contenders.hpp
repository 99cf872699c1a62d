#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arena/compatibility.hpp"
#include "evolution/selfplay/plan.hpp"

// The searches that a run chooses among.
namespace evomcts::learning {

using NetworkPtr = std::shared_ptr<const value::Network>;

struct Contender {
  /// Without a budget.
  std::string spec;
  Search search;

  [[nodiscard]] bool uses_value() const { return search >= Search::Value; }
};

/// The plain searches, and the searches with a learnt value. The first of each is the likeliest.
/// A game with a usual lead, as in Stakes, has some that play for points.
std::vector<Contender> baselines(Contest contest, double usual_lead = 0);
std::vector<Contender> value_searches(Contest contest);

/// With a value at hand, or none. For a cluster it gets a recipe, which holds the value as text.
std::unique_ptr<Player> player_with(const std::string& spec, const NetworkPtr& network,
                                    const Domain& domain, bool for_cluster);

}  // namespace evomcts::learning
