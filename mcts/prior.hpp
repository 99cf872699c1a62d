#pragma once

#include "mcts/tree.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/ranking.h"
}

/// Ranks moves by an evolved formula as a search does, for programs that have none.
class Prior {
 public:
  static constexpr std::uint32_t kMostMoves = kernel::kMostRanked;

  /// The program must outlive it.
  explicit Prior(const gp::Program& program) : program_(&program) {}

  /// The `count` best moves that are not among the children, or as many as there are, best first
  /// and ties at random. Good until the next call.
  std::span<const Move> best_untried(const Position& position, std::span<const Node> children,
                                     std::size_t count, Random& random) {
    workspace_ = std::make_unique<kernel::Workspace>(position, program_);
    kernel::Scratch& scratch = workspace_->scratch;
    rank_untried(&scratch, &position, children.data(), children.size(),
                 std::min<std::size_t>(count, UINT32_MAX), &random);
    return {scratch.list.moves, scratch.list.count};
  }

 private:
  const gp::Program* program_;
  std::unique_ptr<kernel::Workspace> workspace_;
};

}  // namespace evomcts::mcts
