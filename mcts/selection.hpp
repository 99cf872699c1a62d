#pragma once

#include "base/random.hpp"
#include "mcts/bound.hpp"
#include "mcts/root_policy.hpp"

namespace evomcts::mcts {

/// Which child a search descends into. Widening says how many of a node's moves may be chosen from,
/// and the bound chooses among them, or at the root its policy if there is one.
class Selection {
 public:
  /// The settings must outlive it.
  Selection(const SelectionSettings& settings, Scale scale);

  /// One of the node's first `legal` children, or Tree::kNone for a move that has no child yet.
  [[nodiscard]] std::uint32_t select(const Tree& tree, std::uint32_t node, bool may_add,
                                     Random& random, std::uint32_t legal = Tree::kNone) const;

  /// How many of the node's moves widening lets in by now. A proven loss gives up its place.
  [[nodiscard]] std::uint32_t admitted(const Tree& tree, std::uint32_t node) const;

  void use_exploration(double c) { bound_.use_exploration(c); }
  void use_formula(const gp::Tree& formula) {
    bound_.use_formula(formula);
    is_plain_ = false;
  }
  /// The child with the formula's best score, and that score.
  [[nodiscard]] std::pair<std::uint32_t, float> best_by(SelectionFormula& formula, const Tree& tree,
                                                        std::uint32_t node) const {
    return bound_.best_by(formula, tree, node, eligible(tree[node], admitted(tree, node)));
  }

  // The scores of the parts.
  [[nodiscard]] double score(const Tree& tree, std::uint32_t child, double log_visits) const {
    return bound_.score(tree, child, log_visits);
  }
  [[nodiscard]] double sqrt_score(const Tree& tree, std::uint32_t child) const {
    return root_.sqrt_score(tree, child);
  }
  [[nodiscard]] double information(const Node& child, const Node& best, const Node& second) const {
    return root_.information(child, best, second);
  }

 private:
  /// Where all children were made at once, more of them exist than are admitted.
  [[nodiscard]] std::uint32_t eligible(const Node& parent, std::uint32_t admitted) const {
    return settings_.combine ? std::min(parent.children, admitted) : parent.children;
  }

  const SelectionSettings& settings_;
  Bound bound_;
  RootPolicy root_;
  /// Whether it tries every move once and then follows UCT's bound, as most searches do. Asking
  /// each part in turn would cost them a twentieth more instructions.
  bool is_plain_;
};

}  // namespace evomcts::mcts
