#pragma once

#include <span>
#include <utility>

#include "games/rules/position.hpp"

namespace evomcts {

/// Plays random games until they have had so many plies in all, and at least two. Shows each
/// position with the moves that led there, the finished ones too, until `visit` gives false.
void visit_random_games(const Position& start, int plies, Random random, auto visit) {
  constexpr std::size_t kLongestGame = 2000;
  const std::unique_ptr<Position> position = start.clone();
  std::vector<Move> moves;
  for (int game = 0; game < 2 || plies > 0; ++game) {
    position->assign(start);
    moves.clear();
    while (true) {
      --plies;
      if (!visit(std::as_const(*position), std::span<const Move>(moves))) return;
      if (position->over() || moves.size() == kLongestGame) break;
      position->play(moves.emplace_back(position->pick(random).move));
    }
  }
}

/// The position after a move.
inline std::unique_ptr<Position> position_after(const Position& position, Move move) {
  std::unique_ptr<Position> next = position.clone();
  next->play(move);
  return next;
}

}  // namespace evomcts
