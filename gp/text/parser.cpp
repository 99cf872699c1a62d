#include <fmt/format.h>

#include "base/error.hpp"
#include "gp/text/infix_parser.hpp"
#include "gp/text/names.hpp"
#include "gp/text/text.hpp"

namespace evomcts::gp {
namespace {

class Parser {
 public:
  Parser(Scanner& scanner, const PrimitiveSet& set) : scanner_(scanner), set_(set) {}

  Tree tree(Type type = kFloat) && {
    subtree(type, 0);
    if (!scanner_.at_end()) scanner_.expected("the end of the formula");
    return Tree(std::move(nodes_));
  }

 private:
  void subtree(Type type, int depth) {
    const std::size_t start = scanner_.offset();
    if (depth > kMaxDepth) {
      scanner_.fail(start, fmt::format("the formula is more than {} levels deep", kMaxDepth));
    }
    if (nodes_.size() == kMaxSize) {
      scanner_.fail(start, fmt::format("the formula has more than {} nodes", kMaxSize));
    }

    float factor = 1;
    std::optional<float> constant = optional_number(type);
    if (constant && scanner_.accept('*')) {
      factor = *constant;
      constant = optional_number(type);
    }
    const std::optional<int> primitive = constant ? set_.literal(type) : named_primitive(type);
    if (!primitive) {
      scanner_.fail(start, fmt::format("the type {} has no constants", set_.name_of(type)));
    }

    Node& node = nodes_.emplace_back(Node::of(set_, *primitive));
    node.factor = factor;
    if (constant) {
      node.constant = *constant;
    } else if (node.arity > 0 || set_[*primitive].draw) {
      arguments(set_[*primitive], depth);
    }
  }

  std::optional<float> optional_number(Type type) {
    if (!starts_number(scanner_.peek())) return std::nullopt;
    if (!set_.is_float(type)) {
      scanner_.fail(scanner_.offset(),
                    fmt::format("expected a {}, not a number", set_.name_of(type)));
    }
    return scanner_.number<float>("a number");
  }

  int named_primitive(Type type) {
    const std::size_t start = scanner_.offset();
    const int found = read_primitive(scanner_, set_, fmt::format("a {}", set_.name_of(type)));
    if (set_[found].type != type) {
      scanner_.fail(start, fmt::format("expected a {}, but {} is a {}", set_.name_of(type),
                                       set_[found].name, set_.name_of(set_[found].type)));
    }
    return found;
  }

  /// Those of the node just added.
  void arguments(const Primitive& primitive, int depth) {
    require('(', primitive);
    if (primitive.draw) {
      nodes_.back().constant = scanner_.number<float>(fmt::format("{}'s number", primitive.name));
    }
    for (std::size_t i = 0; i < primitive.arguments.size(); ++i) {
      if (i > 0 || primitive.draw) require(',', primitive);
      subtree(primitive.arguments[i], depth + 1);
    }
    require(')', primitive);
  }

  void require(char mark, const Primitive& primitive) {
    if (scanner_.accept(mark)) return;
    std::string form = primitive.draw ? "number" : "";
    for (const Type type : primitive.arguments) {
      form += form.empty() ? "" : ", ";
      form += set_.name_of(type);
    }
    scanner_.expected(fmt::format("'{}' in {}({})", mark, primitive.name, form));
  }

  Scanner& scanner_;
  const PrimitiveSet& set_;
  std::vector<Node> nodes_;
};

}  // namespace

Tree parse_typed(std::string_view text, const PrimitiveSet& set, Type type,
                 std::string_view place) {
  Scanner scanner(text, place);
  return Parser(scanner, set).tree(type);
}

Tree parse(std::string_view text, const PrimitiveSet& set, std::string_view place) {
  Scanner prefix(text, place);
  std::string fault;
  try {
    return Parser(prefix, set).tree();
  } catch (const InputError& error) {
    fault = error.what();
  }
  Scanner infix(text, place);
  try {
    return parse_infix(infix, set);
  } catch (const InputError&) {
    // The form that was read further is the one that was meant.
    if (infix.offset() > prefix.offset()) throw;
    throw InputError(fault);
  }
}

}  // namespace evomcts::gp
