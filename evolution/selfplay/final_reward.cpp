#include "evolution/selfplay/final_reward.hpp"

#include <cmath>

#include "mcts/reward.hpp"
#include "mcts/value/trial_games.hpp"

namespace evomcts::learning {
namespace {

bool has_chance(const Position& start) {
  bool found = false;
  value::play_trial_games(start, value::Style::Random, 0, Random(), [&](const Position& position) {
    found = found || (!position.over() && position.chance_to_move());
  });
  return found;
}

}  // namespace

double FinalReward::target(const Position& end, Side side, double result) const {
  const double won = 2 * result - 1;
  if (won == 0 && drawn_lead > 0)
    return mcts::squash(end.value(Heuristic::Material, side) / drawn_lead) / 2;
  if (usual_lead == 0) return won;
  const double lead = end.value(Heuristic::Material, side);
  return won + share * (mcts::squash(lead / usual_lead) - won);
}

double usual_lead(const Position& start) {
  if (!start.contest().is_duel() || !start.score(Side::First) || !has_chance(start)) return 0;
  constexpr int kPositions = 12'000;
  bool score_decides = true;
  double squares = 0;
  int games = 0;
  const auto add_if_over = [&](const Position& position) {
    if (!position.over()) return;
    const double lead = position.value(Heuristic::Material, Side::First);
    // A game may break a tie in points by some other rule.
    const bool agrees = lead == 0 || lead * result_for(Side::First, position.winner()) > 0;
    score_decides = score_decides && agrees && std::isfinite(lead);
    squares += lead * lead;
    ++games;
  };
  value::play_trial_games(start, value::Style::Greedy, kPositions, Random().at("stakes"),
                          add_if_over);
  return score_decides && games > 0 ? std::sqrt(squares / games) : 0;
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
