#include "arena/equal_time.hpp"

#include "arena/calibration.hpp"
#include "arena/players/players.hpp"
#include "base/error.hpp"

namespace evomcts {

std::string with_budget(const std::string& spec, int budget) {
  if (is_mcts(spec)) return with_setting(spec, "playouts", std::to_string(budget));
  std::string limited = with_setting(spec, "nodes", std::to_string(budget));
  const Options given = parse_spec("player", spec).options;
  for (const auto& [key, value] :
       {std::pair{"depth", "100"}, {"deepening", "true"}, {"thrifty", "true"}}) {
    if (!given.given(key)) limited = with_setting(limited, key, value);
  }
  return limited;
}

int playouts_for_equal_time(const Domain& domain, const std::string& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control) {
  const Spec parsed = parse_spec("player", spec);
  const bool searches =
      find_by_name(presets(), parsed.name, "player", parsed.place).takes_formula();
  if (!searches || parsed.options.given("seconds") ||
      (is_mcts(spec) && parsed.options.given("nodes"))) {
    throw InputError(
        parsed.place,
        "must be a search with a budget in playouts, or alpha-beta, to be given equal time");
  }
  return budget_for_equal_time(
      domain, [&](int budget) { return make_player(with_budget(spec, budget), domain); },
      is_mcts(spec) ? 32 : 500, opponent, match, control);
}

}  // namespace evomcts
