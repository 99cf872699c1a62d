#include "mcts/value/trial_games.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::value {
namespace {

/// The best of some random moves, so that wide games stay cheap and ties fall at random.
Move greedy_move(const Position& position, Position& scratch, Random& random) {
  constexpr std::uint32_t kMostTries = 24;
  Move best = 0;
  float best_lead = -INFINITY;
  const std::uint32_t tries = std::min(position.move_count(), kMostTries);
  for (std::uint32_t i = 0; i < tries; ++i) {
    const Move move = position.pick(random).move;
    scratch.assign(position);
    scratch.play(move);
    const float lead = scratch.value(Heuristic::Material, position.to_move());
    if (i > 0 && lead <= best_lead) continue;
    best = move;
    best_lead = lead;
  }
  return best;
}

}  // namespace

void play_trial_games(const Position& start, Style style, int positions, Random random,
                      const std::function<void(const Position&)>& visit) {
  constexpr int kMostPlies = 2000;
  constexpr int kMostGames = 1000;
  constexpr int kFewestGames = 8;
  const std::unique_ptr<Position> position = start.clone();
  const std::unique_ptr<Position> scratch = start.clone();
  for (int game = 0, seen = 0; game < kFewestGames || (seen < positions && game < kMostGames);
       ++game) {
    position->assign(start);
    for (int ply = 0; ply < kMostPlies && !position->over(); ++ply, ++seen) {
      visit(*position);
      const bool chooses = style == Style::Greedy && !position->chance_to_move();
      position->play(chooses ? greedy_move(*position, *scratch, random)
                             : position->pick(random).move);
    }
    if (position->over()) visit(*position);
  }
}

}  // namespace evomcts::value
