#include "gp/text/arithmetic.hpp"

#include <array>

#include "gp/text/scanner.hpp"

namespace evomcts::gp {
namespace {

struct Operator {
  Op op;
  char mark;
  int precedence;
};

constexpr std::array<Operator, 4> kOperators{
    {{Op::Plus, '+', 0}, {Op::Minus, '-', 0}, {Op::Times, '*', 1}, {Op::Div, '/', 1}}};
constexpr int kAtom = 2;

using Nodes = std::vector<Node>;

class ArithmeticParser {
 public:
  ArithmeticParser(std::string_view text, const PrimitiveSet& set, std::string_view place)
      : scanner_(text, place), set_(set) {}

  Tree tree() && {
    Tree tree(expression(0, 0));
    if (!scanner_.at_end()) scanner_.expected("an operator or the end of the formula");
    refuse_if_deeper(tree.depth());
    return tree;
  }

 private:
  Nodes expression(int precedence, int depth) {
    if (precedence == kAtom) return atom(depth);
    Nodes left = expression(precedence + 1, depth);
    while (true) {
      const auto* found = std::ranges::find(kOperators, scanner_.peek(), &Operator::mark);
      if (found == kOperators.end() || found->precedence != precedence) return left;
      scanner_.accept(found->mark);
      left = joined(found->op, std::move(left), expression(precedence + 1, depth));
    }
  }

  Nodes atom(int depth) {
    refuse_if_deeper(depth);
    if (scanner_.accept('(')) return bracketed(depth);
    const bool negative = scanner_.accept('-');
    if (is_digit(scanner_.peek()) || scanner_.peek() == '.') {
      return constant((negative ? -1.0F : 1.0F) * scanner_.number<float>("a number"));
    }
    if (negative) return joined(Op::Times, constant(-1), atom(depth + 1));

    Nodes nodes{Node::of(set_, named_primitive())};
    if (nodes[0].arity == 0) return nodes;
    if (!scanner_.accept('(')) scanner_.expected("'('");
    const Nodes argument = bracketed(depth);
    nodes.insert(nodes.end(), argument.begin(), argument.end());
    return nodes;
  }

  Nodes bracketed(int depth) {
    Nodes inner = expression(0, depth + 1);
    if (!scanner_.accept(')')) scanner_.expected("an operator or ')'");
    return inner;
  }

  int named_primitive() {
    const std::size_t start = scanner_.offset();
    const std::string name = scanner_.name();
    if (name.empty()) scanner_.expected("a number, a name or '('");
    const auto by_name = [](const Primitive& p) { return p.arguments.size() < 2 && !p.draw; };
    if (const auto found = set_.find(name); found && by_name(set_[*found])) return *found;
    std::vector<std::string> valid;
    for (const Primitive& primitive : set_.primitives()) {
      if (by_name(primitive)) valid.push_back(primitive.name);
    }
    scanner_.fail(start, unknown_name("name", name, valid));
  }

  [[nodiscard]] Nodes constant(float value) const {
    Node node = Node::of(set_, set_.literal(kFloat).value());
    node.constant = value;
    return {node};
  }

  [[nodiscard]] Nodes joined(Op op, Nodes left, const Nodes& right) const {
    left.insert(left.begin(), Node::of(set_, set_.find(signature(op).name).value()));
    left.insert(left.end(), right.begin(), right.end());
    if (left.size() <= kMaxSize) return left;
    scanner_.fail(scanner_.offset(), fmt::format("the formula has more than {} nodes", kMaxSize));
  }

  void refuse_if_deeper(int depth) const {
    if (depth <= kMaxDepth) return;
    scanner_.fail(scanner_.offset(),
                  fmt::format("the formula is more than {} levels deep", kMaxDepth));
  }

  Scanner scanner_;
  const PrimitiveSet& set_;
};

/// In brackets if its operator binds less tightly than `precedence`.
std::string text_of(const Tree& tree, const PrimitiveSet& set, int at, int precedence) {
  const Primitive& primitive = set[tree[at].primitive];
  const auto [a, b, unused] = tree.children(at);
  if (primitive.op == Op::Constant) return fmt::format("{}", tree[at].constant);
  if (tree[at].arity == 0) return primitive.name;
  if (tree[at].arity == 1) {
    return fmt::format("{}({})", lower_case(primitive.name), text_of(tree, set, a, 0));
  }
  const Operator& found = *std::ranges::find(kOperators, primitive.op, &Operator::op);
  const std::string text = fmt::format("{0}{1}{2}{1}{3}", text_of(tree, set, a, found.precedence),
                                       found.precedence == 0 ? " " : "", found.mark,
                                       text_of(tree, set, b, found.precedence + 1));
  return found.precedence < precedence ? fmt::format("({})", text) : text;
}

}  // namespace

Tree parse_arithmetic(std::string_view text, const PrimitiveSet& set, std::string_view place) {
  return ArithmeticParser(text, set, place).tree();
}

std::string to_arithmetic(const Tree& tree, const PrimitiveSet& set) {
  return text_of(tree, set, 0, 0);
}

}  // namespace evomcts::gp
