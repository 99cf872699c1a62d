#include "gp/text/names.hpp"

namespace evomcts::gp {
namespace {

/// The "(2,3)" of a terminal. An empty pair of brackets counts as none.
std::string read_coordinates(Scanner& scanner) {
  if (!scanner.accept('(') || scanner.accept(')')) return "";
  std::string list;
  do {
    list += list.empty() ? '(' : ',';
    list += std::to_string(scanner.number<int>("a whole number"));
  } while (scanner.accept(','));
  if (!scanner.accept(')')) scanner.expected("',' or ')'");
  return list + ')';
}

bool is_family(const PrimitiveSet& set, std::string_view name) {
  const std::string lowered = lower_case(name);
  return std::ranges::any_of(set.primitives(), [&](const Primitive& primitive) {
    return lower_case(primitive.family()) == lowered;
  });
}

template <class Spelling>
std::string unknown_primitive(const PrimitiveSet& set, std::string_view name, Spelling spelling) {
  std::vector<std::string> valid;
  for (const Primitive& primitive : set.primitives()) {
    std::string spelled = std::invoke(spelling, primitive);
    if (std::ranges::find(valid, spelled) == valid.end()) valid.push_back(std::move(spelled));
  }
  return unknown_name("name", name, valid);
}

}  // namespace

int read_primitive(Scanner& scanner, const PrimitiveSet& set, std::string_view expected) {
  const std::size_t start = scanner.offset();
  std::string name = scanner.name();
  if (name.empty()) scanner.expected(expected);

  std::optional<int> found = set.find(name);
  if (!found || (set[*found].arguments.empty() && !set[*found].draw)) {
    if (!found && !is_family(set, name))
      scanner.fail(start, unknown_primitive(set, name, &Primitive::family));
    name += read_coordinates(scanner);
    found = set.find(name);
  }
  if (!found) scanner.fail(start, unknown_primitive(set, name, &Primitive::name));
  return *found;
}

}  // namespace evomcts::gp
