#include "gp/trees/tree.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace evomcts::gp {
namespace {

/// Booleans are 0 or 1 here.
struct Walk {
  const Tree& tree;
  const PrimitiveSet& set;
  const Columns& columns;
  int row;

  [[nodiscard]] float value(int at) const { return tree[at].factor * before_factor(at); }
  [[nodiscard]] bool holds(int at) const { return value(at) != 0; }
  [[nodiscard]] bool matches(const Pattern& pattern) const {
    return std::ranges::all_of(set.grid().tests(pattern), [&](Grid::Test test) {
      return (columns.value(set.features()[test.feature], row) != 0) == test.wanted;
    });
  }

  [[nodiscard]] float before_factor(int at) const {
    const Primitive& primitive = set[tree[at].primitive];
    const auto [a, b, c] = tree.children(at);
    switch (primitive.op) {
      case Op::Constant: return tree[at].constant;
      case Op::True: return 1;
      case Op::False: return 0;
      case Op::Number:
      case Op::Flag: return columns.value(set.features()[primitive.feature], row);
      case Op::And: return holds(a) && holds(b);
      case Op::LowerEqual: return value(a) <= value(b);
      case Op::Nand: return !(holds(a) && holds(b));
      case Op::Nor: return !(holds(a) || holds(b));
      case Op::NotG: return !holds(a);
      case Op::Or: return holds(a) || holds(b);
      case Op::IfT: return holds(a) ? value(b) : value(c);
      case Op::Minus: return value(a) - value(b);
      case Op::MultErc: return tree[at].constant * value(a);
      case Op::NullJ: return value(a);
      case Op::Plus: return value(a) + value(b);
      case Op::Times: return value(a) * value(b);
      case Op::Div: return protected_div(value(a), value(b));
      case Op::Log: return protected_log(value(a));
      case Op::Sqrt: return protected_sqrt(value(a));
      case Op::Cell: return matches({primitive.cell});
      case Op::Count:
        return std::ranges::count_if(set.grid().images(pattern_at(tree, at, set)),
                                     [&](const Pattern& image) { return matches(image); });
      case Op::Table:
      case Op::Digit:
      case Op::Paths:
      case Op::Distance: break;
    }
    throw std::logic_error("a value tree has no value without its weights");
  }
};

}  // namespace

Node Node::of(const PrimitiveSet& set, int primitive) {
  return {static_cast<std::uint16_t>(primitive),
          static_cast<std::uint8_t>(set[primitive].arguments.size()), set[primitive].type,
          set[primitive].constant};
}

bool Node::operator==(const Node& other) const {
  using Bits = std::array<std::uint32_t, 3>;
  return std::bit_cast<Bits>(*this) == std::bit_cast<Bits>(other);
}

int Tree::depth() const {
  int deepest = 0;
  std::vector<int> awaited{0};
  for (const Node& node : nodes_) {
    const int level = awaited.back();
    awaited.pop_back();
    for (int i = 0; i < node.arity; ++i) awaited.push_back(level + 1);
    deepest = std::max(deepest, level);
  }
  return deepest;
}

std::span<const Node> Tree::subtree(int at) const {
  int end = at;
  for (int awaited = 1; awaited > 0; ++end) awaited += nodes_[end].arity - 1;
  return nodes().subspan(at, end - at);
}

std::array<int, kMaxArity> Tree::children(int at) const {
  std::array<int, kMaxArity> children{at + 1};
  for (int i = 1; i < std::min<int>(nodes_[at].arity, kMaxArity); ++i) {
    children[i] = children[i - 1] + static_cast<int>(subtree(children[i - 1]).size());
  }
  return children;
}

Tree Tree::with_subtree(int at, std::span<const Node> replacement) const {
  const std::size_t removed = subtree(at).size();
  std::vector<Node> nodes(nodes_.size() - removed + replacement.size());
  auto next = std::copy_n(nodes_.begin(), at, nodes.begin());
  next = std::copy(replacement.begin(), replacement.end(), next);
  std::copy(nodes_.begin() + at + removed, nodes_.end(), next);
  return Tree(std::move(nodes));
}

Tree Tree::with_node(int at, Node replacement) const {
  Tree changed = *this;
  changed.nodes_[at] = replacement;
  return changed;
}

std::vector<bool> introns(const Tree& tree, const PrimitiveSet& set) {
  std::vector<bool> inside(tree.size());
  for (int at = 0; at < tree.size(); ++at) {
    const int live = signature(set[tree[at].primitive].op).live;
    const auto children = tree.children(at);
    for (int i = 0; i < tree[at].arity; ++i) inside[children[i]] = inside[at] || i >= live;
  }
  return inside;
}

Pattern pattern_at(const Tree& tree, int at, const PrimitiveSet& set) {
  Pattern pattern;
  for (const Node& node : tree.subtree(at)) {
    if (set[node.primitive].op == Op::Cell) pattern.push_back(set[node.primitive].cell);
  }
  return pattern;
}

int live_size(const Tree& tree, const PrimitiveSet& set) {
  return static_cast<int>(std::ranges::count(introns(tree, set), false));
}

float walk(const Tree& tree, const PrimitiveSet& set, const Columns& columns, int row) {
  return canonical(Walk{tree, set, columns, row}.value(0));
}

}  // namespace evomcts::gp
