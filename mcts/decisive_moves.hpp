#pragma once

#include <optional>

#include "mcts/kernel/hosted.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/solver.h"
}

/// Looks one move ahead in a duel, at every move.
class DecisiveMoves {
 public:
  /// The position must outlive it.
  explicit DecisiveMoves(const Position& position) : workspace_(position) {}

  /// A move with which the side to move wins at once.
  std::optional<Move> winning_move() {
    const kernel::MoveList& list = workspace_.scratch.replies;
    const std::uint32_t found =
        find_decisive_move(&workspace_.scratch, &workspace_.host.game, true);
    return found < list.count ? std::optional(list.moves[found]) : std::nullopt;
  }

  /// Whether the move loses at once, or lets the opponent win at once.
  bool loses(Move move) { return loses_at_once(&workspace_.scratch, &workspace_.host.game, move); }

 private:
  kernel::Workspace workspace_;
};

}  // namespace evomcts::mcts
