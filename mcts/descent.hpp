#pragma once

#include "mcts/backup.hpp"
#include "mcts/playout.hpp"

namespace evomcts::mcts {

/// One way from the root down to a leaf, as far as playouts and the papers' variants see it.
struct Descent {
  std::span<Visit> path;
  Leaf leaf;
  /// The playout policy.
  int policy = 0;
  bool needs_playout = true;
};

}  // namespace evomcts::mcts
