#pragma once

#include <span>
#include <vector>

#include "games/rules/position.hpp"
#include "gp/machine/evaluator.hpp"
#include "mcts/tree.hpp"

namespace evomcts::mcts {

/// Ranks a node's moves by an evolved formula. Only the order is used, so the formula's scale does
/// not matter.
class Prior {
 public:
  /// Nodes with more moves are left in random order.
  static constexpr std::uint32_t kMostMoves = 512;

  /// The program must outlive it.
  explicit Prior(const gp::Program& program);

  /// The `count` best moves that are not among the children, or as many as there are, best first
  /// and ties at random. Good until the next call.
  std::span<const Move> best_untried(const Position& position, std::span<const Node> children,
                                     std::size_t count, Random& random);

 private:
  static constexpr int kRows = 64;

  Columns columns_;
  gp::Evaluator evaluator_;
  std::vector<Move> moves_;
  /// A move's merit, a random number, and the move.
  std::vector<std::pair<std::int64_t, Move>> ranked_;
};

}  // namespace evomcts::mcts
