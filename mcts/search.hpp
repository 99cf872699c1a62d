#pragma once

#include <vector>

#include "mcts/backup.hpp"
#include "mcts/prior.hpp"
#include "mcts/settings.hpp"
#include "mcts/switching.hpp"
#include "mcts/tree.hpp"

namespace evomcts::mcts {

/// An ordinary sequential MCTS for one move, which pauses at its leaf so that the playouts of many
/// searches can run together: descend(), play out descents(), back_up().
class Search {
 public:
  /// One way from the root down.
  struct Descent {
    std::vector<Visit> path;
    Leaf leaf;
    int policy = 0;
  };

  /// A side is to move at the root. The tree is empty or left from earlier moves. All four
  /// arguments must outlive the search.
  Search(const SearchSettings& settings, const Position& root, Tree& tree, Random& random);

  [[nodiscard]] bool done() const { return simulations_ >= settings_.playouts; }
  void descend();
  /// Those of the last descend(): one, unless the settings allow more leaves.
  std::span<Descent> descents() { return std::span(descents_).first(pending_); }
  Leaf& leaf() { return descents_.front().leaf; }
  [[nodiscard]] int policy() const { return descents_.front().policy; }
  void back_up();

  /// After at least one simulation.
  [[nodiscard]] Move best_move() const;
  /// Those of the online ES included.
  [[nodiscard]] int playouts() const { return simulations_ + (es_ ? es_->rollouts() : 0); }
  /// What the online ES ended with, if it ran.
  [[nodiscard]] const gp::Tree* evolved_formula() const {
    return es_ && es_->done() ? &es_->best() : nullptr;
  }
  [[nodiscard]] const Switching& switching() const { return switching_; }

 private:
  void descend_once();
  void descend_tree();
  void back_up_once();
  /// Counts the path's nodes as visited, which steers the next descents elsewhere.
  void hold(std::vector<Visit>& path);
  void release(std::vector<Visit>& path);
  /// Starts the online ES the first time that the root has to select.
  [[nodiscard]] bool evolving();
  void descend_for_es();
  void back_up_for_es(double reward);
  [[nodiscard]] Tree& es_tree();

  // Each gives the child to go on to, or Tree::kNone if the node itself is the leaf.
  std::uint32_t first_child(std::uint32_t node);
  std::uint32_t chance_child(std::uint32_t node);
  std::uint32_t selected_child(std::uint32_t node);

  std::uint32_t add_untried(std::uint32_t node);
  std::uint32_t add_best_untried(std::uint32_t node);
  [[nodiscard]] bool ranks_moves_of(std::uint32_t node) const;
  void add_all(std::uint32_t node);
  void visit(std::uint32_t node, Side chooser);
  [[nodiscard]] double with_bonus(double reward);

  const SearchSettings& settings_;
  const Position& root_;
  Tree& tree_;
  Random& random_;
  Side side_;

  Selection selection_;
  Switching switching_;
  Reward reward_;
  Bonus bonus_;
  Backup backup_;

  std::unique_ptr<OnlineEs> es_;
  /// What the individual on trial selects in, unless that is the real tree.
  Tree es_copy_;

  std::unique_ptr<Prior> prior_;

  std::vector<Descent> descents_;
  int pending_ = 1;
  /// The one being made or backed up.
  Descent* current_ = nullptr;
  int simulations_ = 0;
};

}  // namespace evomcts::mcts
