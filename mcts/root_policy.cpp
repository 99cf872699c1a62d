#include "mcts/root_policy.hpp"

#include <algorithm>

#include "base/math.hpp"

namespace evomcts::mcts {

std::uint32_t best_mean(std::span<const Node> children) {
  return first_best(children.size(), [&](std::uint32_t i) {
    return children[i].visits > 0 ? children[i].mean : -INFINITY;
  });
}

std::uint32_t RootPolicy::select(const Tree& tree, std::uint32_t count, bool may_add,
                                 const Bound& bound, Random& random) const {
  const Node& root = tree[Tree::kRoot];
  const auto children = tree.children(Tree::kRoot).first(count);
  if (settings_.root == SelectionSettings::Root::Epsilon) {
    const std::uint32_t place = by_epsilon(children, may_add ? root.moves : count, random);
    return place < count ? root.first_child + place : Tree::kNone;
  }

  if (may_add) return Tree::kNone;
  const auto unvisited = std::ranges::find(children, 0.0, &Node::visits);
  if (unvisited != children.end()) return root.first_child + (unvisited - children.begin());
  if (settings_.root == SelectionSettings::Root::Voi) {
    return root.first_child + by_information(children);
  }
  return root.first_child + first_best(count, [&](std::uint32_t i) {
           const float favour = settings_.combine ? prior_bonus(&bound.settings(), i) : 0;
           return sqrt_score(tree, root.first_child + i) + favour * children[i].uncertainty;
         });
}

std::uint32_t RootPolicy::by_epsilon(std::span<const Node> children, std::uint32_t choices,
                                     Random& random) const {
  const std::uint32_t best = best_mean(children);
  if (choices == 1 || random.chance(settings_.epsilon)) return best;
  const std::uint32_t other = random.below(choices - 1);
  return other >= best ? other + 1 : other;
}

std::uint32_t RootPolicy::by_information(std::span<const Node> children) const {
  const std::uint32_t best = best_mean(children);
  const std::uint32_t second = first_best(
      children.size(), [&](std::uint32_t i) { return i == best ? -INFINITY : children[i].mean; });
  // In doubles: these values soon fall below the smallest float.
  const auto chosen = std::ranges::max_element(children, {}, [&](const Node& child) {
    return information(child, children[best], children[second]);
  });
  return chosen - children.begin();
}

double RootPolicy::sqrt_score(const Tree& tree, std::uint32_t child) const {
  return scale_(tree[child].mean) +
         settings_.c * std::sqrt(std::sqrt(tree[Tree::kRoot].visits)) * tree[child].uncertainty;
}

double RootPolicy::information(const Node& child, const Node& best, const Node& second) const {
  const bool is_best = &child == &best;
  const double gain = is_best ? scale_(second.mean) : 1 - scale_(best.mean);
  const double gap = scale_(best.mean) - scale_(is_best ? second.mean : child.mean);
  return gain / (child.visits + 1) * portable::exp(-2 * gap * gap * child.visits);
}

}  // namespace evomcts::mcts
