#pragma once

#include "mcts/descent.hpp"
#include "mcts/safe_es.hpp"
#include "mcts/switching.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::mcts {

/// The kernel's tree search for one move, with any of the papers' variants around it. It pauses at
/// its leaf so that the playouts of many searches can run together: descend(), play out
/// descents(), back_up().
class Search {
 public:
  using Descent = mcts::Descent;

  /// A side is to move at the root. The tree is empty or left from earlier moves. A valuer of the
  /// settings' network may be lent, which saves making one, and so may the safe ES of earlier
  /// moves. All arguments must outlive the search.
  Search(const SearchSettings& settings, const Position& root, Tree& tree, Random& random,
         value::Valuer* valuer = nullptr, SafeEs* es = nullptr);
  Search(Search&& other) noexcept;
  ~Search();

  /// Whether the budget is spent, or the root is proven.
  [[nodiscard]] bool done() const;

  void descend();
  /// Those of the last descend(): one, unless the settings allow more leaves.
  std::span<Descent> descents() { return std::span(descents_).first(pending_); }
  Leaf& leaf() { return descents_.front().leaf; }
  [[nodiscard]] int policy() const { return descents_.front().policy; }
  void back_up();

  /// After at least one simulation.
  [[nodiscard]] Move best_move() const;
  /// Of a child of the root: 1 for a win and 0 for a loss, unless the reward has another scale.
  [[nodiscard]] kernel::Appraisal appraisal_of(std::uint32_t child) const;

  /// The tuner's included.
  [[nodiscard]] int playouts() const;
  /// The positions that it has passed through or valued. Those of playouts count only if the budget
  /// is in nodes.
  [[nodiscard]] std::uint64_t nodes() const;
  /// What the online ES ended with, if it ran.
  [[nodiscard]] const gp::Tree* evolved_formula() const;
  [[nodiscard]] const Switching& switching() const { return switching_; }

 private:
  /// The kernel points into these two, so they stay where they are.
  struct Core;
  struct Variants;

  void descend_once(int number);
  void back_up_once(int number);
  /// Counts the path's nodes as visited, which steers the next descents elsewhere.
  void hold(std::span<Visit> path);
  void release(std::span<Visit> path);

  const SearchSettings& settings_;
  Tree& tree_;
  Random& random_;
  std::unique_ptr<Core> core_;
  /// Null unless the settings name a variant, so that without one it is what an export plays.
  std::unique_ptr<Variants> variants_;
  Switching switching_;
  std::vector<Descent> descents_;
  int pending_ = 1;
  int simulations_ = 0;
};

}  // namespace evomcts::mcts
