#include "evolution/selfplay/race.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "arena/match.hpp"
#include "base/math.hpp"

namespace evomcts::learning {
namespace {

struct Challenger {
  int player;
  MatchResult result{};
};

}  // namespace

double margin_for(double games) {
  const double score = 0.5 + std::min(0.3, 0.9 / std::sqrt(std::max(1.0, games)));
  return std::round(400 / std::numbers::ln10 * portable::log(score / (1 - score)));
}

RaceResult race(std::span<const Player* const> players, RaceBudget budget, int opening,
                const Domain& domain, Random random, const Control& control) {
  constexpr int kRounds = 5;
  const Contest contest = domain.start->contest();
  const int seats = rotation_of(contest);
  int leader = 0;
  std::vector<Challenger> challengers;
  for (int player = 1; player < std::ssize(players); ++player) challengers.push_back({player});

  double moves_left = budget.games * budget.moves_a_game;
  // Until it is known, the length is guessed on the safe side.
  double length = 3 * budget.moves_a_game;
  for (int round = 0; round < kRounds && moves_left > 0 && !challengers.empty(); ++round) {
    const int count = std::ssize(challengers);
    const double games =
        std::min<double>(moves_left / length, 2 * budget.games) / (kRounds - round);
    const int each = seats * std::max(2, static_cast<int>(games / count / seats));
    std::vector<Fixture> fixtures;
    for (const Challenger& challenger : challengers) {
      add_rotations(fixtures, contest, challenger.player, leader, each, random.at(round));
    }
    const std::vector<GameRecord> records =
        play_games(domain, players, fixtures, {opening, 0, false, {}},
                   control.part(1.0 * round / kRounds, 1.0 / kRounds));
    double moves = 1;
    for (const GameRecord& game : records) moves += game.total_effort().moves;
    moves_left -= moves;
    length = moves / static_cast<double>(records.size());
    for (int i = 0; i < count; ++i) {
      challengers[i].result.add(std::span(records).subspan(i * each, each));
    }

    // To drop an equal costs nothing, but a new leader has to meet all the others again.
    const double margin = margin_for(1.0 * budget.games / count);
    const Sprt test{.elo0 = -margin, .elo1 = margin, .alpha = 0.05, .beta = 0.25};
    const auto lead = [&](const Challenger& one) { return test.llr(one.result.tally); };
    std::erase_if(challengers, [&](const Challenger& one) { return lead(one) <= test.lower(); });
    const auto best = std::ranges::max_element(challengers, {}, lead);
    if (best == challengers.end() || lead(*best) < test.upper()) continue;
    // The old leader and those who did not beat it are behind the new one too.
    leader = best->player;
    challengers.erase(best);
    std::erase_if(challengers, [&](const Challenger& one) { return lead(one) <= 0; });
    for (Challenger& challenger : challengers) challenger.result = {};
  }
  return {static_cast<std::size_t>(leader), !challengers.empty()};
}

}  // namespace evomcts::learning
