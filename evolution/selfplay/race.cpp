#include "evolution/selfplay/race.hpp"

#include <algorithm>
#include <cmath>

#include "arena/match.hpp"

namespace evomcts::learning {
namespace {

struct Challenger {
  int player;
  MatchResult result{};

  /// In standard errors above an even score.
  [[nodiscard]] double lead() const {
    const Evidence padded = result.tally.head_to_head().padded();
    return (padded.points() - padded.total() / 2) / std::sqrt(padded.scatter(0.5));
  }
};

}  // namespace

std::size_t race(std::span<const Player* const> players, RaceBudget budget, int opening,
                 const Domain& domain, Random random, const Control& control) {
  constexpr int kRounds = 4;
  constexpr double kBehind = -0.6;
  constexpr double kAhead = 1.3;
  constexpr double kAheadAtTheEnd = 0.7;
  const int seats = domain.start->players();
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
      add_rotations(fixtures, seats, challenger.player, leader, each, random.at(round));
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

    std::erase_if(challengers, [](const Challenger& one) { return one.lead() < kBehind; });
    const auto best = std::ranges::max_element(challengers, {}, &Challenger::lead);
    const bool is_last = round + 1 == kRounds || moves_left <= 0;
    if (best == challengers.end() || best->lead() < (is_last ? kAheadAtTheEnd : kAhead)) continue;
    // The old leader and those who did not beat it are behind the new one too.
    leader = best->player;
    challengers.erase(best);
    std::erase_if(challengers, [](const Challenger& one) { return one.lead() <= 0; });
    for (Challenger& challenger : challengers) challenger.result = {};
  }
  return leader;
}

}  // namespace evomcts::learning
