#pragma once

#include <memory>
#include <optional>

#include "mcts/selection_formula.hpp"
#include "mcts/selection_settings.hpp"
#include "mcts/tree.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/selection.h"
}

/// ln(visits), and 0 for none.
inline double log_of_visits(double visits) { return kernel::visits_log(nullptr, visits); }

/// Scores children by their value and by how uncertain it is: with UCT's bound, UCB1-Tuned's, or a
/// selection formula. The prior's bonus is added to any of them, and a proven loss comes last.
class Bound {
 public:
  /// The selection's settings must outlive it.
  Bound(const SelectionSettings& settings, const kernel::Settings& for_kernel);

  [[nodiscard]] const kernel::Settings& settings() const { return kernel_; }

  /// In place of the settings' c.
  void use_exploration(double c) { kernel_.c = c; }
  void use_formula(const gp::Tree& formula) {
    formula_ = std::make_unique<SelectionFormula>(formula);
  }

  /// The best of the node's first `count` children; Tree::kNone if `may_add` and a move that has no
  /// child yet is more urgent.
  [[nodiscard]] std::uint32_t best(const Tree& tree, std::uint32_t node, std::uint32_t count,
                                   bool may_add) const;
  /// The best by this formula, and its score.
  [[nodiscard]] std::pair<std::uint32_t, float> best_by(SelectionFormula& formula, const Tree& tree,
                                                        std::uint32_t node,
                                                        std::uint32_t count) const;
  /// Without a formula and without the prior's bonus.
  [[nodiscard]] double score(const Tree& tree, std::uint32_t child, double log_visits) const;

 private:
  [[nodiscard]] std::uint32_t best_by_score(const Tree& tree, const Node& parent,
                                            std::uint32_t count) const;
  [[nodiscard]] double exploration(const Tree& tree, std::uint32_t child) const;

  const SelectionSettings& settings_;
  kernel::Settings kernel_;
  std::unique_ptr<SelectionFormula> formula_;
};

}  // namespace evomcts::mcts
