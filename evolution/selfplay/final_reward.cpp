#include "evolution/selfplay/final_reward.hpp"

#include <cmath>

#include "mcts/reward.hpp"
#include "mcts/value/trial_games.hpp"

namespace evomcts::learning {

double FinalReward::target(const Position& end, Side side, double result) const {
  const double won = 2 * result - 1;
  if (won == 0 && drawn_lead > 0)
    return mcts::squash(end.value(Heuristic::Material, side) / drawn_lead) / 2;
  return won;
}

FinalReward for_distance(const Position& start) {
  if (!start.contest().is_duel()) return {};
  constexpr int kPositions = 12'000;
  int games = 0;
  int draws = 0;
  double plies = 0;
  double squares = 0;
  const auto add = [&](const Position& position) {
    ++plies;
    if (!position.over()) return;
    ++games;
    if (position.winner() != Winner::Draw) return;
    ++draws;
    const double lead =
        start.score(Side::First) ? position.value(Heuristic::Material, Side::First) : 0;
    squares += lead * lead;
  };
  value::play_trial_games(start, value::Style::Random, kPositions, Random().at("distance"), add);
  if (2 * draws <= games) return {};
  return {.patience = plies / games / 2, .drawn_lead = 2 * std::sqrt(squares / draws)};
}

}  // namespace evomcts::learning
