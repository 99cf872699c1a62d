#pragma once

#include <string>
#include <vector>

// Formulas as a person would tidy them: over the real numbers, with like terms collected.
namespace evomcts::gp::algebra {

/// An atom, or else the conjunction of `parts`, which is true if there are none.
struct Condition {
  /// The atom's text, and that of its opposite.
  std::string holds;
  std::string fails;
  std::vector<Condition> parts;
  bool negated = false;

  [[nodiscard]] bool is_atom() const { return !holds.empty(); }
  [[nodiscard]] bool is_constant() const { return !is_atom() && parts.empty(); }
};

struct Term {
  std::string name;
  double weight = 1;
};

struct Choice;

/// No two terms have one name, and no two choices one condition.
struct Sum {
  std::vector<Term> terms;
  std::vector<Choice> choices;
  double constant = 0;

  [[nodiscard]] bool is_constant() const;
};

/// The condition is neither constant nor negated.
struct Choice {
  Condition condition;
  Sum yes;
  Sum no;
};

Sum number(double value);
Sum variable(const std::string& name);
Sum operator*(double scale, Sum sum);
Sum operator+(Sum sum, const Sum& other);
Sum choose(Condition condition, Sum yes, Sum no);

Condition flag(const std::string& name);
Condition operator!(Condition condition);
Condition both(const Condition& a, const Condition& b);
Condition at_most(const Sum& low, const Sum& high);

/// With three significant digits.
std::string to_string(const Sum& sum);
std::string to_string(const Condition& condition);

}  // namespace evomcts::gp::algebra
