#include "gp/breeding/growth.hpp"

namespace evomcts::gp {
namespace {

int draw_primitive(const PrimitiveSet& set, Type type, Growth growth, Limits limits,
                   Random& random) {
  std::vector<const PrimitiveSet::Family*> fitting;
  std::vector<const PrimitiveSet::Family*> functions;
  for (const PrimitiveSet::Family& family : set.families(type)) {
    const Primitive& member = set[family.front()];
    if (set.smallest_size(member, limits.depth) > limits.size) continue;
    fitting.push_back(&family);
    if (!member.arguments.empty()) functions.push_back(&family);
  }
  const auto& choices = growth == Growth::Grow || functions.empty() ? fitting : functions;
  const PrimitiveSet::Family& family = *choices[random.below(choices.size())];
  return family[random.below(family.size())];
}

/// Returns the number of nodes added. Some tree of the type must fit the limits.
int append_tree(const PrimitiveSet& set, Type type, Growth growth, Limits limits, Random& random,
                std::vector<Node>& nodes) {
  const int drawn = draw_primitive(set, type, growth, limits, random);
  const Primitive& primitive = set[drawn];
  nodes.push_back(Node::of(set, drawn));
  if (primitive.draw) nodes.back().constant = primitive.draw(random);

  const Growth below = growth == Growth::Full ? Growth::Full : Growth::Grow;
  // Counts the arguments still to come at their smallest, so that they always find room.
  int size = set.smallest_size(primitive, limits.depth);
  for (const Type argument : primitive.arguments) {
    size -= set.smallest_size(argument, limits.depth - 1);
    size +=
        append_tree(set, argument, below, {limits.depth - 1, limits.size - size}, random, nodes);
  }
  return size;
}

}  // namespace

std::optional<Tree> random_tree(const PrimitiveSet& set, Type type, Growth growth, Limits limits,
                                Random& random) {
  if (set.smallest_size(type, limits.depth) > limits.size) return std::nullopt;
  std::vector<Node> nodes;
  append_tree(set, type, growth, limits, random, nodes);
  return Tree(std::move(nodes));
}

}  // namespace evomcts::gp
