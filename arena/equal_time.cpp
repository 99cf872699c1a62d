#include "arena/equal_time.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "players/players.hpp"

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
  // Time is not quite proportional to playouts, so each round starts from the last one's answer.
  constexpr int kRounds = 3;
  double playouts = is_mcts(spec) ? 100 : 2000;
  for (int round = 0; round < kRounds; ++round) {
    const auto player = make_player(with_budget(spec, static_cast<int>(playouts)), domain);
    // Two waves of full batches, if the match has as many.
    const int games = std::clamp(4 * std::max(player->batch_size(), opponent.batch_size()),
                                 std::min(match.games, 16), match.games);
    const auto [own, other] =
        play_match(domain, *player, opponent,
                   {games, match.opening, match.random.at("calibration").at(round)},
                   control.part(static_cast<double>(round) / kRounds, 1.0 / kRounds))
            .efforts;
    if (own.moves == 0 || other.moves == 0) break;
    const double ratio = other.seconds_a_move() / own.seconds_a_move();
    playouts = std::clamp(std::round(playouts * ratio), 1.0, 1e9);
  }
  return static_cast<int>(playouts);
}

}  // namespace evomcts
