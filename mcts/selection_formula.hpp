#pragma once

#include <string>
#include <string_view>

#include "gp/machine/evaluator.hpp"

// Selection formulas: arithmetic over a child's value Q, its parent's visits N and its own visits
// n.
namespace evomcts::mcts {

/// Galvan & Simpson's: + - * / log sqrt, with constants drawn from 0.25, 0.5, 1, 2, 3, 5, 7 and 10.
const gp::PrimitiveSet& formula_primitives();

gp::Tree parse_formula(std::string_view text);
std::string formula_text(const gp::Tree& formula);

/// Q + c*sqrt(log(N)/n), in the paper's form Q + 2*C*sqrt(2*log(N)/n).
gp::Tree uct_formula(double c);

/// A selection formula, compiled, with room to score some children at once.
class SelectionFormula {
 public:
  static constexpr int kRows = 128;
  /// The column of n.
  static constexpr int kVisitsSlot = 2;

  explicit SelectionFormula(const gp::Tree& formula);
  // The evaluator points at the program.
  SelectionFormula(const SelectionFormula&) = delete;
  SelectionFormula& operator=(const SelectionFormula&) = delete;

  void set(int row, double q, double parent_visits, double visits) {
    columns_.numbers(0)[row] = static_cast<float>(q);
    columns_.numbers(1)[row] = static_cast<float>(parent_visits);
    columns_.numbers(kVisitsSlot)[row] = static_cast<float>(visits);
  }
  const float* scores(int rows) { return evaluator_.run(columns_, rows); }

 private:
  gp::Program program_;
  Columns columns_;
  gp::Evaluator evaluator_;
};

/// Its name in release 1.
using Formula = SelectionFormula;

}  // namespace evomcts::mcts
