#pragma once

#include "base/random.hpp"
#include "mcts/bound.hpp"
#include "mcts/root_policy.hpp"

namespace evomcts::mcts {

/// Which child a search descends into, under the papers' variants. Widening says how many of a
/// node's moves may be chosen from, and the bound chooses among them, or at the root its policy if
/// there is one.
class Selection {
 public:
  /// The settings must outlive it.
  Selection(const SelectionSettings& settings, Scale scale)
      : Selection(settings.for_kernel(scale), settings) {}
  Selection(const kernel::Settings& for_kernel, const SelectionSettings& settings)
      : bound_(settings, for_kernel), root_(settings, {for_kernel.q_offset, for_kernel.q_slope}) {}

  [[nodiscard]] const kernel::Settings& settings() const { return bound_.settings(); }

  /// One of the node's first `legal` children, or Tree::kNone for a move that has no child yet.
  [[nodiscard]] std::uint32_t select(const Tree& tree, std::uint32_t node, bool may_add,
                                     Random& random, std::uint32_t legal = Tree::kNone) const;

  [[nodiscard]] std::uint32_t admitted(const Tree& tree, std::uint32_t node) const {
    return admitted_moves(&settings(), tree.get(), node);
  }

  void use_exploration(double c) { bound_.use_exploration(c); }
  void use_formula(const gp::Tree& formula) { bound_.use_formula(formula); }
  /// The child with the formula's best score, and that score.
  [[nodiscard]] std::pair<std::uint32_t, float> best_by(SelectionFormula& formula, const Tree& tree,
                                                        std::uint32_t node) const {
    return bound_.best_by(formula, tree, node,
                          eligible_children(&settings(), &tree[node], admitted(tree, node)));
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
  Bound bound_;
  RootPolicy root_;
};

}  // namespace evomcts::mcts
