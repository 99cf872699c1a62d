#include "gp/text/text.hpp"

#include <fmt/format.h>

namespace evomcts::gp {
namespace {

/// Returns the place after the subtree.
int append_subtree(const Tree& tree, int at, const PrimitiveSet& set, std::string& text) {
  const Node& node = tree[at++];
  text += to_text(node, set);
  if (node.arity == 0) return at;

  // The children join a list that the node's own constant has begun.
  const bool has_constant = text.back() == ')';
  if (has_constant) text.pop_back();
  for (int i = 0; i < node.arity; ++i) {
    text += i > 0 || has_constant ? ", " : "(";
    at = append_subtree(tree, at, set, text);
  }
  text += ')';
  return at;
}

}  // namespace

std::string to_text(const Node& node, const PrimitiveSet& set) {
  const Primitive& primitive = set[node.primitive];
  const std::string factor = node.factor == 1 ? "" : fmt::format("{}*", node.factor);
  if (!primitive.draw) return factor + primitive.name;
  if (set.literal(node.type) == node.primitive) return fmt::format("{}{}", factor, node.constant);
  return fmt::format("{}{}({})", factor, primitive.name, node.constant);
}

std::string to_text(const Tree& tree, const PrimitiveSet& set) {
  std::string text;
  append_subtree(tree, 0, set, text);
  return text;
}

}  // namespace evomcts::gp
