#include "mcts/selection.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::mcts {

std::uint32_t Selection::select(const Tree& tree, std::uint32_t node, bool may_add, Random& random,
                                std::uint32_t legal) const {
  const std::uint32_t most = admitted(tree, node);
  const std::uint32_t count = std::min(eligible_children(&settings(), &tree[node], most), legal);
  may_add = may_add && tree[node].children < most;
  if (root_.rules(node)) {
    const std::uint32_t child = root_.select(tree, count, may_add, bound_, random);
    if (child == Tree::kNone || !is_lost(tree.get(), child)) return child;
  }
  const std::uint32_t child = bound_.best(tree, node, count, may_add);
  return may_add && child != Tree::kNone && is_lost(tree.get(), child) ? Tree::kNone : child;
}

}  // namespace evomcts::mcts
