#include "gp/machine/circuit.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <stdexcept>

namespace evomcts::gp {
namespace {

constexpr Wire kTrue{};
constexpr Wire kFalse{.negated = true};

Wire constant(float value) { return {.scale = canonical(value)}; }

/// Equal for wires that agree bit for bit. Orders them by gate, constants last.
std::uint64_t key(Wire wire) {
  return static_cast<std::uint64_t>(wire.gate - 1) << 33 | (wire.negated ? bit(32) : 0) |
         std::bit_cast<std::uint32_t>(wire.scale);
}

bool same(Wire a, Wire b) { return key(a) == key(b); }

bool contains(const std::vector<Wire>& wires, Wire wanted) {
  return std::ranges::any_of(wires, [&](Wire wire) { return same(wire, wanted); });
}

class Simplifier {
 public:
  Simplifier(const Tree& tree, const PrimitiveSet& set) : tree_(tree), set_(set) {}

  Circuit circuit() && {
    const Wire output = value(0);
    return {std::move(gates_), output};
  }

 private:
  Wire value(int at) {
    const Wire wire = before_factor(at);
    if (set_.is_float(tree_[at].type)) return scaled(wire, tree_[at].factor);
    if (contains(facts_, wire)) return kTrue;
    return contains(facts_, !wire) ? kFalse : wire;
  }

  /// The value of a subtree that matters only where the condition holds.
  Wire value_given(Wire condition, int at) {
    const std::size_t known = facts_.size();
    append_consequences(condition, facts_);
    const Wire wire = value(at);
    facts_.resize(known);
    return wire;
  }

  Wire before_factor(int at) {
    const Primitive& primitive = set_[tree_[at].primitive];
    const auto [a, b, c] = tree_.children(at);
    if (primitive.op == Op::Count) {
      return shared({.op = Op::Count, .images = set_.grid().images(pattern_at(tree_, at, set_))});
    }
    // First and on its own, so that gates are numbered alike under every compiler.
    const Wire first = tree_[at].arity > 0 ? value(a) : Wire{};
    switch (primitive.op) {
      case Op::Constant: return constant(tree_[at].constant);
      case Op::True: return kTrue;
      case Op::False: return kFalse;
      case Op::Number:
      case Op::Flag: return shared({primitive.op, primitive.feature});
      case Op::And: return both(first, value_given(first, b));
      case Op::LowerEqual: return lower_equal(first, value(b));
      case Op::Nand: return !both(first, value_given(first, b));
      case Op::Nor: return both(!first, !value_given(!first, b));
      case Op::NotG: return !first;
      case Op::Or: return !both(!first, !value_given(!first, b));
      case Op::IfT: return choice(first, b, c);
      case Op::Minus: return sum(first, scaled(value(b), -1));
      case Op::MultErc: return scaled(first, tree_[at].constant);
      case Op::NullJ: return first;
      case Op::Plus: return sum(first, value(b));
      case Op::Times: return product(first, value(b));
      case Op::Div: return quotient(first, value(b));
      case Op::Log: return applied(Op::Log, protected_log, first);
      case Op::Sqrt: return applied(Op::Sqrt, protected_sqrt, first);
      case Op::Table:
      case Op::Digit:
      case Op::Paths:
      case Op::Distance: throw std::logic_error("a value tree is no program");
      case Op::Cell:
      case Op::Count: break;
    }
    throw std::logic_error("a cell stands outside a pattern");
  }

  Wire scaled(Wire wire, float scale) {
    if (wire.is_constant()) return constant(scale * wire.scale);
    // Two scales merge only if one of them rounds nothing.
    if (std::abs(scale) != 1 && std::abs(wire.scale) != 1) wire = shared({Op::MultErc, -1, {wire}});
    return {wire.gate, scale * wire.scale};
  }

  Wire sum(Wire a, Wire b) {
    if (key(b) < key(a)) std::swap(a, b);
    if (a.is_constant()) return constant(a.scale + b.scale);
    if (same(b, constant(-0.0F))) return a;
    return shared({Op::Plus, -1, {a, b}});
  }

  Wire product(Wire a, Wire b) {
    if (key(b) < key(a)) std::swap(a, b);
    return b.is_constant() ? scaled(a, b.scale) : shared({Op::Times, -1, {a, b}});
  }

  Wire quotient(Wire a, Wire b) {
    if (a.is_constant() && b.is_constant()) return constant(protected_div(a.scale, b.scale));
    return shared({Op::Div, -1, {a, b}});
  }

  Wire applied(Op op, float (*function)(float), Wire a) {
    return a.is_constant() ? constant(function(a.scale)) : shared({op, -1, {a}});
  }

  Wire lower_equal(Wire a, Wire b) {
    if (a.is_constant() && b.is_constant()) return a.scale <= b.scale ? kTrue : kFalse;
    return shared({Op::LowerEqual, -1, {a, b}});
  }

  Wire both(Wire a, Wire b) {
    if (key(b) < key(a)) std::swap(a, b);
    if (b.is_constant()) return b.negated ? kFalse : a;
    if (exclude_each_other(a, b)) return kFalse;
    if (exclude_each_other(a, !b)) return a;
    if (exclude_each_other(!a, b)) return b;
    return shared({Op::And, -1, {a, b}});
  }

  Wire choice(Wire condition, int then_at, int else_at) {
    if (condition.is_constant()) return value(condition.negated ? else_at : then_at);
    const Wire yes = value_given(condition, then_at);
    const Wire no = value_given(!condition, else_at);
    if (same(yes, no)) return yes;
    if (condition.negated) return shared({Op::IfT, -1, {!condition, no, yes}});
    return shared({Op::IfT, -1, {condition, yes, no}});
  }

  /// The condition, and the parts of it that hold whenever it does.
  void append_consequences(Wire condition, std::vector<Wire>& facts) const {
    if (condition.is_constant()) return;
    facts.push_back(condition);
    const Gate& gate = gates_[condition.gate];
    if (condition.negated || gate.op != Op::And) return;
    for (const Wire part : gate.used_inputs()) append_consequences(part, facts);
  }

  /// False where it cannot tell.
  [[nodiscard]] bool exclude_each_other(Wire a, Wire b) const {
    std::vector<Wire> given_a;
    std::vector<Wire> given_b;
    append_consequences(a, given_a);
    append_consequences(b, given_b);
    return std::ranges::any_of(given_a, [&](Wire fact) { return contains(given_b, !fact); });
  }

  Wire shared(const Gate& gate) {
    Identity identity{static_cast<std::uint64_t>(gate.op),
                      static_cast<std::uint64_t>(gate.feature)};
    std::ranges::transform(gate.inputs, identity.begin() + 2, key);
    const auto [place, is_new] =
        places_.try_emplace({identity, gate.images}, static_cast<int>(gates_.size()));
    if (is_new) gates_.push_back(gate);
    return {place->second};
  }

  using Identity = std::array<std::uint64_t, 2 + kMaxArity>;

  const Tree& tree_;
  const PrimitiveSet& set_;
  std::vector<Gate> gates_{Gate{}};
  std::map<std::pair<Identity, std::vector<Pattern>>, int> places_;
  /// What holds wherever the subtree at hand matters.
  std::vector<Wire> facts_;
};

Circuit without_unused_gates(const Circuit& circuit) {
  const auto count = static_cast<int>(circuit.gates.size());
  std::vector<bool> used(count);
  used[Wire::kUnit] = true;
  used[circuit.output.gate] = true;
  for (int i = count - 1; i >= 0; --i) {
    if (!used[i]) continue;
    for (const Wire input : circuit.gates[i].used_inputs()) used[input.gate] = true;
  }

  Circuit kept{{}, circuit.output};
  std::vector<int> moved_to(count);
  for (int i = 0; i < count; ++i) {
    if (!used[i]) continue;
    moved_to[i] = static_cast<int>(kept.gates.size());
    Gate& gate = kept.gates.emplace_back(circuit.gates[i]);
    for (Wire& input : gate.inputs) input.gate = moved_to[input.gate];
  }
  kept.output.gate = moved_to[kept.output.gate];
  return kept;
}

}  // namespace

Circuit simplify(const Tree& tree, const PrimitiveSet& set) {
  return without_unused_gates(Simplifier(tree, set).circuit());
}

}  // namespace evomcts::gp
