#pragma once

#include "mcts/descent.hpp"
#include "mcts/settings.hpp"
#include "mcts/switching.hpp"

namespace evomcts::mcts {

/// What a leaf is worth. There are three kinds of evidence: a proof, which needs no other; a learnt
/// value; and a playout, which is all that a search without a value has.
class LeafEvaluator {
 public:
  /// The settings must outlive it.
  LeafEvaluator(const SearchSettings& settings, const Position& root);

  /// Says what the descent's leaf will be judged by, from what the tree knows of it.
  void prepare(Descent& descent, Tree& tree, Random& random) const;
  /// Asks for a playout alone.
  void prepare_playout(Descent& descent, Random& random) const;
  /// For the first side, once the leaf has been played out if it asked for that.
  double reward(const Descent& descent);

  [[nodiscard]] const Switching& switching() const { return switching_; }

 private:
  double playout_reward(const Descent& descent);

  const SearchSettings& settings_;
  Side side_;
  Switching switching_;
  Reward reward_;
  Bonus bonus_;
};

}  // namespace evomcts::mcts
