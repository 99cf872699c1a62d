#pragma once

#include "mcts/descent.hpp"
#include "mcts/settings.hpp"
#include "mcts/switching.hpp"

namespace evomcts::mcts {

/// The result of the leaf's playout, from -1 to 1 for each seat.
Rewards results_of(const Leaf& leaf, Contest contest);

/// What a playout is worth under the papers' rewards and bonuses.
class PlayoutRewards {
 public:
  /// The settings must outlive it.
  PlayoutRewards(const SearchSettings& settings, const Position& root);

  /// It also tells the switching how the descent's policy has done.
  Rewards operator()(const Descent& descent, Switching& switching);

 private:
  const SearchSettings& settings_;
  Side side_;
  Reward reward_;
  Bonus bonus_;
};

}  // namespace evomcts::mcts
