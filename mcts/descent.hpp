#pragma once

#include <vector>

#include "mcts/backup.hpp"
#include "mcts/playout.hpp"

namespace evomcts::mcts {

/// One way from the root down to a leaf.
struct Descent {
  std::vector<Visit> path;
  Leaf leaf;
  /// The playout policy.
  int policy = 0;
  /// The playout's share of the leaf's reward. With none, the leaf need not be played out.
  double playout_share = 1;
  /// What the rest of the reward comes from: a proof or a learnt value.
  Rewards estimate;
};

}  // namespace evomcts::mcts
