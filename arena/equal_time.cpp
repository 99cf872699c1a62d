#include "arena/equal_time.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "players/players.hpp"

namespace evomcts {

int playouts_for_equal_time(const Domain& domain, const std::string& spec, const Player& opponent,
                            const MatchSettings& match, const Control& control) {
  const Spec parsed = parse_spec("player", spec);
  if (!is_mcts(spec) || parsed.options.given("seconds")) {
    throw InputError(parsed.place,
                     "must be a search with a budget in playouts, to be given equal time");
  }
  // Time is not quite proportional to playouts, so each round starts from the last one's answer.
  constexpr int kRounds = 3;
  double playouts = 100;
  for (int round = 0; round < kRounds; ++round) {
    const auto player =
        make_player(with_setting(spec, "playouts", std::to_string(std::lround(playouts))), domain);
    // Two waves of full batches, if the match has as many.
    const int games = std::clamp(4 * std::max(player->batch_size(), opponent.batch_size()),
                                 std::min(match.games, 16), match.games);
    const auto [own, other] =
        play_match(domain, *player, opponent,
                   {games, match.opening, match.random.at("calibration").at(round)},
                   control.part(static_cast<double>(round) / kRounds, 1.0 / kRounds))
            .efforts;
    if (own.moves == 0 || other.moves == 0) break;
    const double ratio = (other.cpu_seconds / other.moves) / (own.cpu_seconds / own.moves);
    playouts = std::clamp(std::round(playouts * ratio), 1.0, 1e9);
  }
  return static_cast<int>(playouts);
}

}  // namespace evomcts
