#include "gp/text/infix_parser.hpp"

#include "gp/text/names.hpp"

namespace evomcts::gp {
namespace {

/// One function for each level of the operators, from the loosest to the tightest.
class InfixParser {
 public:
  InfixParser(Scanner& scanner, const PrimitiveSet& set) : scanner_(scanner), set_(set) {}

  Tree tree() {
    Part whole = choice();
    if (!scanner_.at_end()) scanner_.expected("an operator or the end of the formula");
    require_type(whole, kFloat);
    Tree tree(std::move(whole.nodes));
    refuse_if_deeper(tree.depth());
    return tree;
  }

 private:
  /// A subtree, and where its text begins.
  struct Part {
    std::size_t start;
    std::vector<Node> nodes;
  };
  struct Summand {
    Part part;
    bool subtracted;
  };

  Part choice() {
    refuse_if_deeper(depth_++);
    Part part = disjunction();
    if (scanner_.accept('?')) {
      const Part yes = choice();
      if (!scanner_.accept(':')) scanner_.expected("an operator or ':'");
      part = call("IfT", {part, yes, choice()});
    }
    --depth_;
    return part;
  }

  Part disjunction() {
    Part part = conjunction();
    while (scanner_.accept_word("or")) part = call("OR", {part, conjunction()});
    return part;
  }

  Part conjunction() {
    Part part = negation();
    while (true) {
      if (scanner_.accept_word("and")) {
        part = call("AND", {part, negation()});
      } else if (scanner_.accept('&')) {
        part = call("Both", {part, negation()});
      } else {
        return part;
      }
    }
  }

  Part negation() {
    bool negated = false;
    while (scanner_.accept_word("not")) negated = !negated;
    return negated ? opposite(comparison()) : comparison();
  }

  Part comparison() {
    Part left = sum();
    const bool less = scanner_.accept('<');
    if (!less && !scanner_.accept('>')) return left;
    const bool or_equal = scanner_.accept('=');
    const Part right = sum();
    // a < b is the opposite of b <= a.
    Part at_most =
        less == or_equal ? call("LowerEqual", {left, right}) : call("LowerEqual", {right, left});
    return or_equal ? at_most : opposite(at_most);
  }

  Part sum() {
    std::vector<Summand> summands{{product(), false}};
    for (char sign = 0; sign = scanner_.peek(), scanner_.accept('+') || scanner_.accept('-');) {
      summands.push_back({product(), sign == '-'});
      refuse_if_larger(summands.size());
    }
    return balanced(summands);
  }

  /// By halves, so that a long sum stays within a run's limit on depth. It is the sum as if its
  /// first summand were added.
  Part balanced(std::span<const Summand> summands) {
    if (summands.size() == 1) return summands.front().part;
    const std::size_t half = (summands.size() + 1) / 2;
    return call(summands[half].subtracted == summands.front().subtracted ? "Plus" : "Minus",
                {balanced(summands.first(half)), balanced(summands.subspan(half))});
  }

  Part product() {
    Part part = signed_atom();
    for (char mark = 0; mark = scanner_.peek(), scanner_.accept('*') || scanner_.accept('/');) {
      Part right = signed_atom();
      if (mark == '*' && is_number(part)) {
        right.start = part.start;
        part = scaled(std::move(right), part.nodes.front().constant);
      } else if (is_number(right)) {
        const float number = right.nodes.front().constant;
        part = scaled(std::move(part), mark == '*' ? number : 1 / number);
      } else {
        part = call(mark == '*' ? "Times" : "Div", {part, right});
      }
    }
    return part;
  }

  Part signed_atom() {
    if (scanner_.accept('-')) return scaled(atom(), -1);
    scanner_.accept('+');
    return atom();
  }

  Part atom() {
    const std::size_t start = scanner_.offset();
    if (scanner_.accept('(')) {
      Part inner = choice();
      if (!scanner_.accept(')')) scanner_.expected("an operator or ')'");
      return inner;
    }
    if (is_digit(scanner_.peek()) || scanner_.peek() == '.') {
      const std::optional<int> literal = set_.literal(kFloat);
      if (!literal) scanner_.fail(start, "the type float has no constants");
      Part number{start, {Node::of(set_, *literal)}};
      number.nodes.front().constant = scanner_.number<float>("a number");
      return number;
    }
    Part part{start, {Node::of(set_, read_primitive(scanner_, set_, "a number, a name or '('"))}};
    const Primitive& primitive = set_[part.nodes.front().primitive];
    if (primitive.arguments.empty() && !primitive.draw) return part;

    if (!scanner_.accept('(')) scanner_.expected("'('");
    if (primitive.draw) part.nodes.front().constant = scanner_.number<float>("a number");
    for (std::size_t i = 0; i < primitive.arguments.size(); ++i) {
      if ((i > 0 || primitive.draw) && !scanner_.accept(','))
        scanner_.expected("an operator or ','");
      add_argument(part, choice(), primitive.arguments[i]);
    }
    if (!scanner_.accept(')')) scanner_.expected("an operator or ')'");
    return part;
  }

  [[nodiscard]] Part call(std::string_view name, const std::vector<Part>& arguments) const {
    const std::size_t start = arguments.empty() ? scanner_.offset() : arguments.front().start;
    const std::optional<int> found = set_.find(name);
    if (!found || set_[*found].arguments.size() != arguments.size())
      scanner_.fail(start, fmt::format("this needs the primitive {}, which is not here", name));
    Part part{start, {Node::of(set_, *found)}};
    for (std::size_t i = 0; i < arguments.size(); ++i)
      add_argument(part, arguments[i], set_[*found].arguments[i]);
    return part;
  }

  void add_argument(Part& part, const Part& argument, Type type) const {
    require_type(argument, type);
    part.nodes.insert(part.nodes.end(), argument.nodes.begin(), argument.nodes.end());
    refuse_if_larger(part.nodes.size());
  }

  [[nodiscard]] Part opposite(const Part& condition) const {
    return call("NOTG", {condition, call("True", {})});
  }

  [[nodiscard]] bool is_number(const Part& part) const {
    return set_.literal(kFloat) == part.nodes.front().primitive;
  }

  [[nodiscard]] Part scaled(Part part, float factor) const {
    require_type(part, kFloat);
    float& number = is_number(part) ? part.nodes.front().constant : part.nodes.front().factor;
    number *= factor;
    if (!std::isfinite(number)) scanner_.fail(part.start, "the number is out of range");
    return part;
  }

  void require_type(const Part& part, Type type) const {
    if (part.nodes.front().type == type) return;
    scanner_.fail(part.start, fmt::format("expected a {}, but this is a {}", set_.name_of(type),
                                          set_.name_of(part.nodes.front().type)));
  }

  void refuse_if_deeper(int depth) const {
    if (depth <= kMaxDepth) return;
    scanner_.fail(scanner_.offset(),
                  fmt::format("the formula is more than {} levels deep", kMaxDepth));
  }

  void refuse_if_larger(std::size_t nodes) const {
    if (nodes <= kMaxSize) return;
    scanner_.fail(scanner_.offset(), fmt::format("the formula has more than {} nodes", kMaxSize));
  }

  Scanner& scanner_;
  const PrimitiveSet& set_;
  int depth_ = 0;
};

}  // namespace

Tree parse_infix(Scanner& scanner, const PrimitiveSet& set) {
  return InfixParser(scanner, set).tree();
}

}  // namespace evomcts::gp
