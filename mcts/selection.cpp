#include "mcts/selection.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::mcts {

Selection::Selection(const SelectionSettings& settings, Scale scale)
    : settings_(settings),
      bound_(settings, scale),
      root_(settings, scale),
      is_plain_(settings.widening == 0 && settings.fpu == INFINITY && !settings.formula &&
                !settings.keeps_extras() && !root_.rules(Tree::kRoot)) {}

std::uint32_t Selection::admitted(const Tree& tree, std::uint32_t node) const {
  const Node& parent = tree[node];
  if (settings_.widening == 0) return parent.moves;
  // 1 + widening * sqrt(visits), rounded down. The square root may round up to a whole number.
  const double square = settings_.widening * settings_.widening * parent.visits;
  const double whole = std::floor(std::sqrt(square));
  auto count = static_cast<std::uint32_t>(
      std::min<double>(whole * whole > square ? whole : whole + 1, parent.moves));
  for (std::uint32_t i = 0; tree.has_outlooks() && i < std::min(count, parent.children); ++i) {
    if (tree.is_lost(parent.first_child + i)) ++count;
  }
  return std::min(count, parent.moves);
}

std::uint32_t Selection::select(const Tree& tree, std::uint32_t node, bool may_add, Random& random,
                                std::uint32_t legal) const {
  if (const Node& parent = tree[node]; is_plain_) {
    if (may_add && parent.children < parent.moves) return Tree::kNone;
    return parent.first_child + bound_.best_by_uct(tree, parent, std::min(parent.children, legal));
  }
  const std::uint32_t most = admitted(tree, node);
  const std::uint32_t count = std::min(eligible(tree[node], most), legal);
  may_add = may_add && tree[node].children < most;
  if (root_.rules(node)) {
    const std::uint32_t child = root_.select(tree, count, may_add, bound_, random);
    if (child == Tree::kNone || !tree.is_lost(child)) return child;
  }
  const std::uint32_t child = bound_.best(tree, node, count, may_add);
  return may_add && child != Tree::kNone && tree.is_lost(child) ? Tree::kNone : child;
}

}  // namespace evomcts::mcts
