#pragma once

#include <memory>
#include <optional>

#include "mcts/selection_formula.hpp"
#include "mcts/selection_settings.hpp"
#include "mcts/tree.hpp"

namespace evomcts::mcts {

/// ln(visits), and 0 for none.
double log_of_visits(double visits);
/// Its square root, in floats.
float root_log_of_visits(double visits);

/// A child's mean reward, with so much of its minimax value mixed in (Lanctot et al.).
double mean_with_minimax(const Tree& tree, std::uint32_t child, double share);

/// Scores children by their value and by how uncertain it is: with UCT's bound, UCB1-Tuned's, or a
/// selection formula. The policy's favour is added to any of them, and a proven loss comes last.
class Bound {
 public:
  /// The settings must outlive it.
  Bound(const SelectionSettings& settings, Scale scale);

  /// In place of the settings' c.
  void use_exploration(double c) {
    c_ = c;
    unscaled_c_ = static_cast<float>(c / scale_.slope);
  }
  void use_formula(const gp::Tree& formula) {
    formula_ = std::make_unique<SelectionFormula>(formula);
  }

  /// The best of the node's first `count` children; Tree::kNone if `may_add` and a move that has no
  /// child yet is more urgent.
  [[nodiscard]] std::uint32_t best(const Tree& tree, std::uint32_t node, std::uint32_t count,
                                   bool may_add) const;
  /// The place of the best among those children, if there is no formula and there are no extras.
  [[nodiscard]] std::uint32_t best_by_uct(const Tree& tree, const Node& parent,
                                          std::uint32_t count) const;
  /// The best by this formula, and its score.
  [[nodiscard]] std::pair<std::uint32_t, float> best_by(SelectionFormula& formula, const Tree& tree,
                                                        std::uint32_t node,
                                                        std::uint32_t count) const;
  /// Without a formula and without the policy's favour.
  [[nodiscard]] double score(const Tree& tree, std::uint32_t child, double log_visits) const;
  /// What the policy adds to the factor of the uncertainty of the child that it ranks so.
  [[nodiscard]] float favour(std::uint32_t rank) const {
    return prior_ / static_cast<float>(rank + 1);
  }

 private:
  [[nodiscard]] bool passes_over(const Outlook& outlook) const {
    return settings_.revisit ? outlook.value <= -1 : outlook.proven;
  }
  [[nodiscard]] bool passes_over(const Tree& tree, std::uint32_t child) const {
    return tree.has_outlooks() && passes_over(tree.outlook(child));
  }
  [[nodiscard]] std::uint32_t best_by_extras(const Tree& tree, const Node& parent,
                                             std::uint32_t count, double log_visits) const;
  /// The share of the all-moves-as-first mean in a child's Q.
  [[nodiscard]] double beta(double visits, double amaf_visits) const;
  /// Q, blended with RAVE's; nothing for a child of which nothing is known.
  [[nodiscard]] std::optional<double> value(const Tree& tree, std::uint32_t child) const;
  [[nodiscard]] double exploration(const Tree& tree, std::uint32_t child) const;

  const SelectionSettings& settings_;
  Scale scale_;
  double c_ = 0;
  /// The same in the units of a node's mean.
  float unscaled_c_ = 0;
  float prior_;
  std::unique_ptr<SelectionFormula> formula_;
};

}  // namespace evomcts::mcts
