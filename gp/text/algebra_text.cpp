#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/math.hpp"
#include "gp/text/algebra.hpp"

namespace evomcts::gp::algebra {
namespace {

/// Rounds first, so that 1234 reads 1230 and not 1.23e+03.
std::string three_digits(double value) {
  const std::string rounded = fmt::format("{:.2e}", value);
  std::from_chars(rounded.data(), rounded.data() + rounded.size(), value);
  return fmt::format("{:g}", value);
}

/// Pushes negation down to the atoms.
std::string spell(const Condition& condition, bool negate, bool is_part) {
  negate = negate != condition.negated;
  if (condition.is_atom()) return negate ? condition.fails : condition.holds;
  if (condition.is_constant()) return negate ? "false" : "true";
  std::string text;
  for (const Condition& part : condition.parts) {
    if (!text.empty()) text += negate ? " or " : " and ";
    text += spell(part, negate, true);
  }
  return is_part ? fmt::format("({})", text) : text;
}

int count_nots(const Condition& condition, bool negate) {
  negate = negate != condition.negated;
  int nots = negate && condition.fails.starts_with("not ") ? 1 : 0;
  for (const Condition& part : condition.parts) nots += count_nots(part, negate);
  return nots;
}

void append_signed(std::string& text, bool negative, std::string_view magnitude) {
  if (!text.empty()) text += negative ? " - " : " + ";
  if (text.empty() && negative) text += '-';
  text += magnitude;
}

std::string spell(const Sum& sum);

/// The way round that needs fewer nots, or else that puts a 0 last.
std::string spell(const Choice& choice) {
  std::string yes = spell(choice.yes);
  std::string no = spell(choice.no);
  const int saved = count_nots(choice.condition, false) - count_nots(choice.condition, true);
  const bool turn = saved > 0 || (saved == 0 && yes == "0");
  if (turn) std::swap(yes, no);
  return fmt::format("{} ? {} : {}", spell(choice.condition, turn, false), yes, no);
}

/// The heaviest terms first, then the choices, then the constant.
std::string spell(const Sum& sum) {
  std::vector<Term> terms = sum.terms;
  std::ranges::sort(terms, [](const Term& a, const Term& b) {
    const auto left = static_cast<float>(std::abs(a.weight));
    const auto right = static_cast<float>(std::abs(b.weight));
    if (better(left, right) || better(right, left)) return better(left, right);
    return (a.weight < 0) == (b.weight < 0) ? a.name < b.name : b.weight < 0;
  });
  std::string text;
  for (const Term& term : terms) {
    const std::string weight = three_digits(std::abs(term.weight));
    append_signed(text, term.weight < 0,
                  weight == "1" ? term.name : fmt::format("{}*{}", weight, term.name));
  }
  for (const Choice& choice : sum.choices) {
    append_signed(text, false, fmt::format("({})", spell(choice)));
  }
  if (sum.constant != 0 || text.empty()) {
    append_signed(text, sum.constant < 0, three_digits(std::abs(sum.constant)));
  }
  return text;
}

}  // namespace

std::string to_string(const Sum& sum) {
  const bool is_one_choice = sum.terms.empty() && sum.choices.size() == 1 && sum.constant == 0;
  return is_one_choice ? spell(sum.choices.front()) : spell(sum);
}

std::string to_string(const Condition& condition) { return spell(condition, false, false); }

}  // namespace evomcts::gp::algebra
