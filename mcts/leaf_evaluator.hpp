#pragma once

#include "mcts/descent.hpp"
#include "mcts/settings.hpp"
#include "mcts/switching.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::mcts {

/// What a leaf is worth. There are three kinds of evidence: a proof, which needs no other; a learnt
/// value; and a playout, which is all that a search without a value has.
class LeafEvaluator {
 public:
  /// The settings must outlive it, and so must the valuer, if they have a value.
  LeafEvaluator(const SearchSettings& settings, const Position& root, value::Valuer* valuer);

  /// Says what the descent's leaf will be judged by, from what the tree knows of it.
  void prepare(Descent& descent, Tree& tree, Random& random);
  /// Asks for a playout alone.
  void prepare_playout(Descent& descent, Random& random) const;
  /// Once the leaf has been played out, if it asked for that.
  Rewards rewards(const Descent& descent);

  [[nodiscard]] const Switching& switching() const { return switching_; }
  /// The positions that it has made or valued.
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  /// Both of these set the descent's estimate, and give the playout's share.
  double estimate_by_outlook(Descent& descent, Tree& tree) const;
  double estimate_for_each_chooser(Descent& descent, const Tree& tree, Random& random);
  Rewards playout_rewards(const Descent& descent);

  const SearchSettings& settings_;
  value::Valuer* valuer_;
  Side side_;
  Switching switching_;
  Reward reward_;
  Bonus bonus_;
  std::uint64_t nodes_ = 0;
};

}  // namespace evomcts::mcts
