#include "arena/equal_time.hpp"

#include "arena/calibration.hpp"
#include "arena/players/players.hpp"
#include "base/error.hpp"

namespace evomcts {

PlayerSpec with_budget(const PlayerSpec& spec, int budget) {
  if (spec.is_mcts()) return spec.with_playouts(budget);
  return spec.with_nodes(budget)
      .with_default("depth", 100)
      .with_default("deepening", true)
      .with_default("thrifty", true);
}

int playouts_for_equal_time(const Domain& domain, const PlayerSpec& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control) {
  if (!spec.preset().takes_formula() || spec.sets("seconds") ||
      (spec.is_mcts() && spec.sets("nodes"))) {
    throw InputError(
        spec.place(),
        "must be a search with a budget in playouts, or alpha-beta, to be given equal time");
  }
  return budget_for_equal_time(
      domain, [&](int budget) { return make_player(with_budget(spec, budget), domain); },
      spec.is_mcts() ? 32 : 500, opponent, match, control);
}

}  // namespace evomcts
