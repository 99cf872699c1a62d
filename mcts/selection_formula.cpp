#include "mcts/selection_formula.hpp"

#include <fmt/format.h>

#include <numbers>

#include "gp/text/arithmetic.hpp"

namespace evomcts::mcts {

const gp::PrimitiveSet& formula_primitives() {
  static const gp::PrimitiveSet set = [] {
    using enum gp::Op;
    const auto draw = [](Random& random) {
      constexpr std::array kConstants{0.25F, 0.5F, 1.0F, 2.0F, 3.0F, 5.0F, 7.0F, 10.0F};
      return kConstants[random.below(kConstants.size())];
    };
    std::vector primitives{gp::Primitive::of(Constant, draw)};
    for (const gp::Op op : {Plus, Minus, Times, Div, Log, Sqrt}) {
      primitives.push_back(gp::Primitive::of(op));
    }
    return gp::PrimitiveSet(primitives,
                            {Feature::number("Q", "the child's mean value, for its chooser", 0),
                             Feature::number("N", "the parent's visits", 1),
                             Feature::number("n", "the child's visits", 2)});
  }();
  return set;
}

gp::Tree parse_formula(std::string_view text) {
  return gp::parse_arithmetic(text, formula_primitives(), "formula");
}

std::string formula_text(const gp::Tree& formula) {
  return gp::to_arithmetic(formula, formula_primitives());
}

gp::Tree uct_formula(double c) {
  const auto constant = static_cast<float>(c / (2 * std::numbers::sqrt2));
  return parse_formula(fmt::format("Q + 2*{}*sqrt(2*log(N)/n)", constant));
}

SelectionFormula::SelectionFormula(const gp::Tree& formula)
    : program_(gp::compile(formula, formula_primitives())),
      columns_(formula_primitives().slots(), kRows),
      evaluator_(program_, kRows) {}

}  // namespace evomcts::mcts
