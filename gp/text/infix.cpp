#include "gp/text/infix.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "gp/machine/circuit.hpp"
#include "gp/text/algebra.hpp"

namespace evomcts::gp {
namespace {

struct Reading {
  const Circuit& circuit;
  const std::vector<Feature>& features;
  const Grid& grid;

  [[nodiscard]] algebra::Sum sum(Wire wire) const {
    return wire.scale * sum(circuit.gates[wire.gate]);
  }

  [[nodiscard]] algebra::Sum sum(const Gate& gate) const {
    const auto& [a, b, c] = gate.inputs;
    switch (gate.op) {
      case Op::Constant: return algebra::number(1);
      case Op::Number: return algebra::variable(features[gate.feature].name);
      case Op::IfT: return choose(condition(a), sum(b), sum(c));
      case Op::MultErc: return sum(a);
      case Op::Plus: return sum(a) + sum(b);
      case Op::Times: return algebra::variable(text(a) + "*" + text(b));
      case Op::Div: return algebra::variable(text(a) + "/" + text(b));
      case Op::Log: return algebra::variable(fmt::format("log({})", to_string(sum(a))));
      case Op::Sqrt: return algebra::variable(fmt::format("sqrt({})", to_string(sum(a))));
      case Op::Count: return algebra::variable(count(gate.images.front()));
      default: throw std::logic_error("no float gate has this op");
    }
  }

  [[nodiscard]] std::string count(const Pattern& pattern) const {
    std::string cells;
    for (const Cell cell : pattern) cells += (cells.empty() ? "" : "&") + grid.name(cell);
    return fmt::format("Count({})", cells);
  }

  /// As one factor of a product.
  [[nodiscard]] std::string text(Wire wire) const {
    const std::string inner = to_string(sum(wire));
    return inner.find_first_of(" */") == std::string::npos ? inner : fmt::format("({})", inner);
  }

  [[nodiscard]] algebra::Condition condition(Wire wire) const {
    return wire.negated ? !condition(!wire) : condition(circuit.gates[wire.gate]);
  }

  [[nodiscard]] algebra::Condition condition(const Gate& gate) const {
    const auto& [a, b, c] = gate.inputs;
    switch (gate.op) {
      case Op::Flag: return algebra::flag(features[gate.feature].name);
      case Op::And: return both(condition(a), condition(b));
      case Op::LowerEqual: return at_most(sum(a), sum(b));
      default: throw std::logic_error("no boolean gate has this op");
    }
  }
};

}  // namespace

std::string to_infix(const Tree& tree, const PrimitiveSet& set) {
  const Circuit circuit = simplify(tree, set);
  return to_string(Reading{circuit, set.features(), set.grid()}.sum(circuit.output));
}

}  // namespace evomcts::gp
