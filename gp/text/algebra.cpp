#include "gp/text/algebra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace evomcts::gp::algebra {
namespace {

Condition truth(bool value) { return {{}, {}, {}, !value}; }

/// Takes what is lost in a float's rounding as zero.
double add(double a, double b) { return std::abs(a + b) < 1e-7 * std::abs(a) ? 0 : a + b; }

/// As far as the printed digits show.
template <class Formula>
bool alike(const Formula& a, const Formula& b) {
  return to_string(a) == to_string(b);
}

/// Moves out of the branches whatever they both have.
Sum take_common(Sum& yes, Sum& no) {
  Sum common;
  const auto take = [](auto& left, auto& right, auto& taken, auto equal) {
    std::erase_if(left, [&](const auto& item) {
      if (std::erase_if(right, [&](const auto& other) { return equal(item, other); }) == 0) {
        return false;
      }
      taken.push_back(item);
      return true;
    });
  };
  take(yes.terms, no.terms, common.terms, [](const Term& a, const Term& b) {
    return a.name == b.name && add(a.weight, -b.weight) == 0;
  });
  take(yes.choices, no.choices, common.choices, [](const Choice& a, const Choice& b) {
    return alike(a.condition, b.condition) && alike(a.yes, b.yes) && alike(a.no, b.no);
  });
  if (add(yes.constant, -no.constant) == 0) {
    common.constant = yes.constant;
    yes.constant = no.constant = 0;
  }
  return common;
}

const Choice* lone_choice(const Sum& sum) {
  return sum.terms.empty() && sum.choices.size() == 1 ? sum.choices.data() : nullptr;
}

/// Rewrites c ? (d ? x : y) : y as c and d ? x : y.
std::optional<Sum> merge_nested(const Condition& condition, const Sum& yes, const Sum& no) {
  const Choice* inner = lone_choice(yes);
  if (inner == nullptr) return std::nullopt;
  const Sum x = inner->yes + number(yes.constant);
  const Sum y = inner->no + number(yes.constant);
  if (alike(y, no)) return choose(both(condition, inner->condition), x, no);
  if (alike(x, no)) return choose(both(condition, !inner->condition), y, no);
  return std::nullopt;
}

struct Range {
  double low;
  double high;
};

Range range_of(const Sum& sum) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (!sum.terms.empty()) return {-kInfinity, kInfinity};
  Range range{sum.constant, sum.constant};
  for (const Choice& choice : sum.choices) {
    const Range yes = range_of(choice.yes);
    const Range no = range_of(choice.no);
    range.low += std::min(yes.low, no.low);
    range.high += std::max(yes.high, no.high);
  }
  return range;
}

/// Whether the sum is at most 0, if its range settles that.
std::optional<bool> is_never_positive(const Sum& sum) {
  const Range range = range_of(sum);
  if (range.high <= 0) return true;
  if (range.low > 0 || sum.is_constant()) return false;
  return std::nullopt;
}

/// The atom "sum <= 0", with a weight of 1 on its first term and no negative weights.
Condition comparison(Sum sum) {
  const auto first = std::ranges::min_element(sum.terms, {}, &Term::name);
  const bool can_divide = first != sum.terms.end() && std::isfinite(first->weight);
  const double divisor = can_divide ? first->weight : 1;
  sum = 1 / divisor * std::move(sum);

  Sum left{{}, std::move(sum.choices)};
  Sum right = number(-sum.constant);
  for (const Term& term : sum.terms) {
    (term.weight < 0 ? right : left).terms.push_back({term.name, std::abs(term.weight)});
  }
  const std::string left_text =
      fmt::format(fmt::runtime(lone_choice(left) != nullptr ? "({})" : "{}"), to_string(left));
  const std::string right_text = to_string(right);
  return {fmt::format("{} {} {}", left_text, divisor < 0 ? ">=" : "<=", right_text),
          fmt::format("{} {} {}", left_text, divisor < 0 ? "<" : ">", right_text),
          {}};
}

}  // namespace

bool Sum::is_constant() const { return terms.empty() && choices.empty(); }

Sum number(double value) { return {{}, {}, value}; }

Sum variable(const std::string& name) { return {{{name}}, {}}; }

Sum operator*(double scale, Sum sum) {
  if (scale == 0) return {};
  for (Term& term : sum.terms) term.weight *= scale;
  for (Choice& choice : sum.choices) {
    choice.yes = scale * std::move(choice.yes);
    choice.no = scale * std::move(choice.no);
  }
  if (sum.constant != 0) sum.constant *= scale;
  return sum;
}

Sum operator+(Sum sum, const Sum& other) {
  sum.constant = add(sum.constant, other.constant);
  for (const Term& term : other.terms) {
    const auto like = std::ranges::find(sum.terms, term.name, &Term::name);
    if (like == sum.terms.end()) {
      sum.terms.push_back(term);
    } else {
      like->weight = add(like->weight, term.weight);
      if (like->weight == 0) sum.terms.erase(like);
    }
  }
  for (const Choice& choice : other.choices) {
    const auto like = std::ranges::find_if(
        sum.choices, [&](const Choice& mine) { return alike(mine.condition, choice.condition); });
    if (like == sum.choices.end()) {
      sum.choices.push_back(choice);
    } else {
      const Sum merged = choose(choice.condition, like->yes + choice.yes, like->no + choice.no);
      sum.choices.erase(like);
      sum = std::move(sum) + merged;
    }
  }
  return sum;
}

Sum choose(Condition condition, Sum yes, Sum no) {
  if (condition.negated) return choose(!std::move(condition), std::move(no), std::move(yes));
  if (condition.is_constant() || alike(yes, no)) return yes;
  const Sum common = take_common(yes, no);
  if (auto merged = merge_nested(condition, yes, no)) return common + *merged;
  if (auto merged = merge_nested(!condition, no, yes)) return common + *merged;
  return common + Sum{{}, {{std::move(condition), std::move(yes), std::move(no)}}};
}

Condition flag(const std::string& name) { return {name, "not " + name, {}}; }

Condition operator!(Condition condition) {
  condition.negated = !condition.negated;
  return condition;
}

Condition both(const Condition& a, const Condition& b) {
  Condition all;
  std::vector<std::string> texts;
  for (const Condition* side : {&a, &b}) {
    if (side->is_constant() && side->negated) return truth(false);
    const bool is_conjunction = !side->is_atom() && !side->negated;
    for (const Condition& part : is_conjunction ? side->parts : std::vector{*side}) {
      if (std::ranges::count(texts, to_string(!part)) > 0) return truth(false);
      std::string text = to_string(part);
      if (std::ranges::count(texts, text) > 0) continue;
      texts.push_back(std::move(text));
      all.parts.push_back(part);
    }
  }
  return all.parts.size() == 1 ? all.parts.front() : all;
}

Condition at_most(const Sum& low, const Sum& high) {
  const Sum excess = low + -1 * high;
  if (const auto settled = is_never_positive(excess)) return truth(*settled);

  // Where the comparison is settled in one branch of a choice, the choice turns into logic.
  if (const Choice* choice = lone_choice(excess)) {
    const Sum bound = number(-excess.constant);
    for (const bool taken : {true, false}) {
      const auto settled = is_never_positive((taken ? choice->yes : choice->no) + -1 * bound);
      if (!settled) continue;
      const Condition elsewhere = taken ? !choice->condition : choice->condition;
      const Condition rest = at_most(taken ? choice->no : choice->yes, bound);
      return *settled ? !both(elsewhere, !rest) : both(elsewhere, rest);
    }
  }
  return comparison(excess);
}

}  // namespace evomcts::gp::algebra
