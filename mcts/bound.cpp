#include "mcts/bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/math.hpp"

namespace evomcts::mcts {
namespace {

/// Worse than any score, NaN being the worst in first_best().
constexpr float kLost = gp::kNan;

}  // namespace

Bound::Bound(const SelectionSettings& settings, const kernel::Settings& for_kernel)
    : settings_(settings), kernel_(for_kernel) {
  if (settings.formula) use_formula(*settings.formula);
}

std::uint32_t Bound::best(const Tree& tree, std::uint32_t node, std::uint32_t count,
                          bool may_add) const {
  if (may_add && settings_.fpu == INFINITY) return Tree::kNone;
  if (formula_) {
    const auto [child, score] = best_by(*formula_, tree, node, count);
    return may_add && settings_.fpu > score ? Tree::kNone : child;
  }

  const Node& parent = tree[node];
  const std::uint32_t child = settings_.keeps_extras() || kernel_.grave
                                  ? best_by_score(tree, parent, count)
                                  : best_by_uct(&kernel_, tree.get(), parent.first_child, count,
                                                kernel::visits_root_log(nullptr, parent.visits));
  return may_add && settings_.fpu > score(tree, child, log_of_visits(parent.visits)) ? Tree::kNone
                                                                                     : child;
}

std::uint32_t Bound::best_by_score(const Tree& tree, const Node& parent,
                                   std::uint32_t count) const {
  const double log_visits = log_of_visits(parent.visits);
  return parent.first_child + first_best(count, [&](std::uint32_t i) -> double {
           const std::uint32_t child = parent.first_child + i;
           if (is_passed_over(&kernel_, tree.get(), child)) return kLost;
           return score(tree, child, log_visits) +
                  prior_bonus(&kernel_, i) * tree[child].uncertainty;
         });
}

std::pair<std::uint32_t, float> Bound::best_by(SelectionFormula& formula, const Tree& tree,
                                               std::uint32_t node, std::uint32_t count) const {
  const Node& parent = tree[node];
  const bool favours = kernel_.prior > 0 && settings_.combine;
  std::pair best{parent.first_child, gp::kNan};
  for (std::uint32_t done = 0; done < count; done += SelectionFormula::kRows) {
    const std::uint32_t first = parent.first_child + done;
    const int rows = std::min<std::uint32_t>(SelectionFormula::kRows, count - done);
    for (int row = 0; row < rows; ++row) {
      const double q = blended_q(&kernel_, tree.get(), first + row);
      if (q == INFINITY) return {first + row, INFINITY};
      formula.set(row, q, parent.visits, tree[first + row].visits);
    }
    const float* scores = formula.scores(rows);
    const auto score_at = [&](std::uint32_t i) {
      if (is_passed_over(&kernel_, tree.get(), first + i)) return kLost;
      return favours ? scores[i] + prior_bonus(&kernel_, done + i) * tree[first + i].uncertainty
                     : scores[i];
    };
    const std::uint32_t row = first_best(rows, score_at);
    if (better(score_at(row), best.second)) best = {first + row, score_at(row)};
  }
  return best;
}

double Bound::score(const Tree& tree, std::uint32_t child, double log_visits) const {
  const Node& node = tree[child];
  const double q = blended_q(&kernel_, tree.get(), child);
  if (q == INFINITY) return settings_.fpu;

  // A child that only RAVE knows is as uncertain as one with a single visit.
  const double spread = std::sqrt(log_visits) * node.uncertainty;
  if (settings_.bound == SelectionSettings::Bound::Uct) {
    return q + exploration(tree, child) * spread;
  }
  const double own = q_of(&kernel_, node.mean);
  const double variance = std::max(0.0, tree.extra(child).mean_square - own * own);
  return q + spread * std::sqrt(std::min(0.25, variance + std::numbers::sqrt2 * spread));
}

double Bound::exploration(const Tree& tree, std::uint32_t child) const {
  if (settings_.shape == SelectionSettings::Shape::None) return kernel_.c;
  const double depth = tree.extra(child).height;
  const double width = tree.extra(child).width;
  const double criterion = settings_.shape == SelectionSettings::Shape::Dwc
                               ? depth / width - 1 / settings_.reference
                               : settings_.reference - width / depth;
  // Marchenko & Marchenko write the bound as 2 (C + criterion) sqrt(2 ln N / n).
  return std::max(0.0, kernel_.c + 2 * std::numbers::sqrt2 * settings_.cr * criterion);
}

}  // namespace evomcts::mcts
