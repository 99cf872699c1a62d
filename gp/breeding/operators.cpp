#include "gp/breeding/operators.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <utility>

#include "base/math.hpp"

namespace evomcts::gp {
namespace {

using Types = std::bitset<UINT8_MAX + 1>;

int draw_node(const Tree& tree, const Types& types, Random& random) {
  std::vector<int> places;
  for (int at = 0; at < tree.size(); ++at) {
    if (types[tree[at].type]) places.push_back(at);
  }
  return places[random.below(places.size())];
}

}  // namespace

CrossoverPoints draw_crossover_points(const Tree& first, const Tree& second, Random& random) {
  Types offered;
  for (const Node& node : second.nodes()) offered.set(node.type);
  const int at = draw_node(first, offered, random);
  return {at, draw_node(second, Types().set(first[at].type), random)};
}

std::optional<Tree> mutate_subtree(const Tree& tree, int at, const PrimitiveSet& set, int depth,
                                   Random& random, Growth growth) {
  const auto grown = random_tree(set, tree[at].type, growth, {depth, kMaxSize}, random);
  if (!grown) return std::nullopt;
  return tree.with_subtree(at, grown->nodes());
}

std::optional<Tree> mutate_by_insertion(const Tree& tree, int at, const PrimitiveSet& set,
                                        int depth, Random& random) {
  const Type type = tree[at].type;
  std::vector<int> functions;
  for (const PrimitiveSet::Family& family : set.families(type)) {
    if (std::ranges::count(set[family.front()].arguments, type) > 0)
      functions.push_back(family.front());
  }
  if (functions.empty()) return std::nullopt;
  const int function = functions[random.below(functions.size())];
  std::vector nodes{Node::of(set, function)};
  if (set[function].draw) nodes[0].constant = set[function].draw(random);

  bool placed = false;
  for (const Type argument : set[function].arguments) {
    const bool here = argument == type && !std::exchange(placed, true);
    const auto grown =
        here ? std::nullopt : random_tree(set, argument, Growth::Grow, {depth, kMaxSize}, random);
    if (!here && !grown) return std::nullopt;
    std::ranges::copy(here ? tree.subtree(at) : grown->nodes(), std::back_inserter(nodes));
  }
  return tree.with_subtree(at, nodes);
}

std::optional<Tree> mutate_by_shrinking(const Tree& tree, int at, Random& random) {
  const auto children = tree.children(at);
  std::vector<int> fitting;
  std::ranges::copy_if(std::span(children).first(tree[at].arity), std::back_inserter(fitting),
                       [&](int child) { return tree[child].type == tree[at].type; });
  if (fitting.empty()) return std::nullopt;
  return tree.with_subtree(at, tree.subtree(fitting[random.below(fitting.size())]));
}

std::optional<Tree> mutate_factor(const Tree& tree, int at, Random& random) {
  Node node = tree[at];
  node.factor *= static_cast<float>(portable::exp(random.uniform(-0.5, 0.5)));
  if (!std::isnormal(node.factor)) return std::nullopt;
  return tree.with_node(at, node);
}

}  // namespace evomcts::gp
