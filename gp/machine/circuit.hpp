#pragma once

#include <array>
#include <vector>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// A gate's output as another gate sees it: a float times `scale`, a boolean perhaps negated.
struct Wire {
  /// The gate whose output is 1, or true. Every constant is a wire from it.
  static constexpr int kUnit = 0;

  int gate = kUnit;
  float scale = 1;
  bool negated = false;

  [[nodiscard]] bool is_constant() const { return gate == kUnit; }
  Wire operator!() const { return {gate, scale, !negated}; }
};

/// Wires do the work of the other ops, which leaves Constant (the unit), Number, Flag, And,
/// LowerEqual, IfT, MultErc and those from Plus on but Cell. An IfT's condition is never negated. A
/// MultErc only passes its input on, so that the product is rounded before another scale applies.
struct Gate {
  Op op = Op::Constant;
  /// For Number and Flag, a place in PrimitiveSet::features().
  int feature = -1;
  std::array<Wire, kMaxArity> inputs{};
  /// For Count, which has no inputs: the images of its pattern.
  std::vector<Pattern> images{};

  [[nodiscard]] std::span<const Wire> used_inputs() const {
    return std::span(inputs).first(op == Op::Count ? 0 : signature(op).arity);
  }
};

/// What is left of a tree to compute, as a graph without cycles: the form that the compiler, the C
/// export and the infix printer share.
struct Circuit {
  /// The unit, then only gates that the output needs, each after its inputs.
  std::vector<Gate> gates;
  Wire output;
};

/// Drops introns and dead branches, folds constants, shares equal subexpressions and simplifies
/// logic, without changing a bit of the value. So x*0, x+0, x-x and x<=x stay: each depends on
/// whether x is NaN, infinite or -0.
Circuit simplify(const Tree& tree, const PrimitiveSet& set);

}  // namespace evomcts::gp
