#pragma once

#include <vector>

#include "mcts/expansion.hpp"
#include "mcts/information_sets.hpp"
#include "mcts/leaf_evaluator.hpp"
#include "mcts/tuner.hpp"

namespace evomcts::mcts {

/// An ordinary sequential MCTS for one move, which pauses at its leaf so that the playouts of many
/// searches can run together: descend(), play out descents(), back_up(). What it does at each step
/// is up to its parts: selection, expansion, the leaf evaluator, backup, and perhaps a tuner.
class Search {
 public:
  using Descent = mcts::Descent;

  /// A side is to move at the root. The tree is empty or left from earlier moves. A valuer of the
  /// settings' network may be lent, which saves making one, and so may the safe ES of earlier
  /// moves. All arguments must outlive the search.
  Search(const SearchSettings& settings, const Position& root, Tree& tree, Random& random,
         value::Valuer* valuer = nullptr, SafeEs* es = nullptr);

  /// Whether the budget is spent, or the root is proven.
  [[nodiscard]] bool done() const {
    return simulations_ >= settings_.playouts ||
           (settings_.nodes > 0 && nodes() >= settings_.nodes) || is_proven(Tree::kRoot);
  }
  void descend();
  /// Those of the last descend(): one, unless the settings allow more leaves.
  std::span<Descent> descents() { return std::span(descents_).first(pending_); }
  Leaf& leaf() { return descents_.front().leaf; }
  [[nodiscard]] int policy() const { return descents_.front().policy; }
  void back_up();

  /// After at least one simulation.
  [[nodiscard]] Move best_move() const;
  /// What the search makes of a child of the root: 1 for a win and 0 for a loss, unless the reward
  /// has another scale.
  [[nodiscard]] double value_of(std::uint32_t child) const;

  /// The tuner's included.
  [[nodiscard]] int playouts() const { return simulations_ + (tuner_ ? tuner_->trials() : 0); }
  /// The positions that it has passed through or valued. Those of playouts count only if the budget
  /// is in nodes.
  [[nodiscard]] std::uint64_t nodes() const {
    return plies_ + (sets_ ? sets_->nodes() : expansion_.nodes()) + evaluator_.nodes();
  }
  /// What the online ES ended with, if it ran.
  [[nodiscard]] const gp::Tree* evolved_formula() const {
    return tuner_ ? tuner_->result() : nullptr;
  }
  [[nodiscard]] const Switching& switching() const { return evaluator_.switching(); }

 private:
  [[nodiscard]] bool is_proven(std::uint32_t node) const {
    return has_outlooks_ && tree_.outlook(node).proven;
  }
  void descend_once(Descent& descent);
  void descend_tree(Descent& descent);
  /// Tree::kNone if the node itself is the leaf.
  std::uint32_t child_of(std::uint32_t node, const Position& position);
  void descend_sets(Descent& descent);
  std::uint32_t child_in_set(std::uint32_t node, const Position& position);
  void visit(Descent& descent, std::uint32_t node, Side chooser) const;
  void back_up_once(Descent& descent);
  /// Counts the path's nodes as visited, which steers the next descents elsewhere.
  void hold(std::vector<Visit>& path);
  void release(std::vector<Visit>& path);

  const SearchSettings& settings_;
  const Position& root_;
  Tree& tree_;
  Random& random_;
  Side side_;
  bool has_outlooks_;
  /// Made if the settings have a value and none was lent.
  std::unique_ptr<value::Valuer> own_valuer_;
  value::Valuer* valuer_;

  Selection selection_;
  Expansion expansion_;
  /// Takes the place of the expansion in a game that is no duel.
  std::optional<InformationSets> sets_;
  LeafEvaluator evaluator_;
  Backup backup_;
  std::unique_ptr<Tuner> tuner_;

  std::vector<Descent> descents_;
  int pending_ = 1;
  /// Whether the pending descent is the tuner's.
  bool on_trial_ = false;
  int simulations_ = 0;
  std::uint64_t plies_ = 0;
};

}  // namespace evomcts::mcts
