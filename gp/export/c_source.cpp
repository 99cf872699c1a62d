#include "gp/export/c_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <stdexcept>

#include "base/text.hpp"
#include "gp/machine/circuit.hpp"

namespace evomcts::gp {
namespace {

constexpr std::string_view kHeader = R"(/* An evolved formula, exported by evomcts.
{about} */
#ifndef CHAMPION_H
#define CHAMPION_H

#ifdef __cplusplus
extern "C" {{
#endif

/* The places in the array that champion_evaluate takes. A flag is 0 or 1. */
enum champion_input {{
{enumerators}  CHAMPION_INPUT_COUNT
}};

/* The inputs' names in the same order, then NULL. */
extern const char* const champion_input_names[CHAMPION_INPUT_COUNT + 1];

{declarations}/* The formula's value. It keeps no state, so any thread may call it. */
float champion_evaluate(const float* inputs);

#ifdef __cplusplus
}}
#endif

#endif
)";

constexpr std::string_view kSource = R"(#include "champion.h"

#include <math.h> /* {math_note} */
#include <stddef.h>

/* The value matches evomcts bit for bit only if every operation is rounded to a float. So do not
 * build this file with -ffast-math, for the x87, or with Clang's -ffp-contract=fast. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#else
#pragma STDC FP_CONTRACT OFF
#endif

const char* const champion_input_names[CHAMPION_INPUT_COUNT + 1] = {{
{names}  NULL
}};

{definitions}float champion_evaluate(const float* inputs) {{
{statements}  return isnan(value) ? NAN : value;
}}
)";

constexpr std::string_view kPlayer =
    R"(/* The evomcts player that the formula was evolved for, less its budget. "candidates" is the
 * number of random moves that a playout compares at each ply. */
extern const char champion_player[];

)";

// protected_div and protected_log of gp/trees/ops.hpp, in C. Guarded, so that exports can share a
// file.
constexpr std::string_view kDiv = R"(#ifndef PROTECTED_DIV
#define PROTECTED_DIV
static float protected_div(float a, float b) { return b > -0.001f && b < 0.001f ? 1.0f : a / b; }
#endif

)";

constexpr std::string_view kLog = R"(#ifndef PROTECTED_LOG
#define PROTECTED_LOG
/* Not the C library's, whose last bit differs from one system to the next. */
static float protected_log(float a) {
  const float size = a < 0 ? -a : a;
  double x = size >= 0.001f ? (size < 3.4028235e38f ? size : 3.4028235e38f) : 0.001f;
  double exponent = 0, series = 0, z;
  int odd;
  for (; x >= 1.4142135623730951; x /= 2) exponent += 1;
  for (; x < 0.7071067811865476; x *= 2) exponent -= 1;
  z = (x - 1) / (x + 1);
  for (odd = 19; odd > 0; odd -= 2) series = series * (z * z) + 1.0 / odd;
  return (float)(exponent * 0.6931471805599453 + 2 * z * series);
}
#endif

)";

/// "IsEmptySquare(2,-1)" gives "CHAMPION_IS_EMPTY_SQUARE_2_MINUS_1".
std::string enumerator_for(std::string_view name) {
  std::string enumerator = "CHAMPION_";
  bool after_small = false;
  for (const char letter : name) {
    const bool small = letter >= 'a' && letter <= 'z';
    if (after_small && letter >= 'A' && letter <= 'Z') enumerator += '_';
    after_small = small;
    switch (letter) {
      case '(':
      case ',': enumerator += '_'; break;
      case ')': break;
      case '-': enumerator += "MINUS_"; break;
      default: enumerator += small ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
  }
  return enumerator;
}

/// By feature, for those that the circuit reads.
std::map<int, std::string> name_inputs(const Circuit& circuit, const PrimitiveSet& set) {
  std::map<int, std::string> inputs;
  for (const Gate& gate : circuit.gates) {
    if (gate.feature >= 0) inputs[gate.feature];
    for (const Pattern& image : gate.images) {
      for (const Grid::Test test : set.grid().tests(image)) inputs[test.feature];
    }
  }
  std::set<std::string> taken{"CHAMPION_H", "CHAMPION_INPUT_COUNT"};
  for (auto& [feature, enumerator] : inputs) {
    enumerator = enumerator_for(set.features()[feature].name);
    while (!taken.insert(enumerator).second) enumerator += '_';
  }
  return inputs;
}

/// Writes a statement for each gate but the inputs, which are read where they are used.
class Body {
 public:
  Body(const Circuit& circuit, const Grid& grid, const std::map<int, std::string>& inputs)
      : circuit_(circuit), grid_(grid), inputs_(inputs), names_(circuit.gates.size()) {}

  std::string statements() && {
    std::string text = inputs_.empty() ? "  (void)inputs;\n" : "";
    int floats = 0;
    int booleans = 0;
    for (std::size_t i = Wire::kUnit + 1; i < names_.size(); ++i) {
      const Gate& gate = circuit_.gates[i];
      if (gate.feature >= 0) {
        names_[i] = fmt::format("inputs[{}]", inputs_.at(gate.feature));
        continue;
      }
      const bool is_float = signature(gate.op).result == kFloat;
      names_[i] = is_float ? fmt::format("f{}", ++floats) : fmt::format("b{}", ++booleans);
      text += fmt::format("  const {} {} = {};\n", is_float ? "float" : "int", names_[i],
                          expression(gate));
    }
    return text + fmt::format("  const float value = {};\n", number(circuit_.output));
  }

 private:
  [[nodiscard]] std::string expression(const Gate& gate) const {
    const auto& [a, b, c] = gate.inputs;
    switch (gate.op) {
      case Op::And: return fmt::format("{} && {}", truth(a), truth(b));
      case Op::LowerEqual: return fmt::format("{} <= {}", number(a), number(b));
      case Op::IfT: return fmt::format("{} ? {} : {}", truth(a), number(b), number(c));
      case Op::MultErc: return number(a);
      case Op::Plus:
        return fmt::format("{} {} {}", number(a), std::signbit(b.scale) ? '-' : '+',
                           number({b.gate, std::abs(b.scale)}));
      case Op::Times: return fmt::format("({}) * ({})", number(a), number(b));
      case Op::Div: return fmt::format("protected_div({}, {})", number(a), number(b));
      case Op::Log: return fmt::format("protected_log({})", number(a));
      case Op::Sqrt: return fmt::format("sqrtf(fabsf({}))", number(a));
      case Op::Count: return count(gate.images);
      default: throw std::logic_error("no gate has this op");
    }
  }

  [[nodiscard]] std::string count(const std::vector<Pattern>& images) const {
    std::string sum;
    for (const Pattern& image : images) {
      std::string all;
      for (const auto [feature, wanted] : grid_.tests(image)) {
        all += fmt::format("{}inputs[{}] {} 0", all.empty() ? "" : " && ", inputs_.at(feature),
                           wanted ? "!=" : "==");
      }
      sum += fmt::format("{}\n      ({})", sum.empty() ? "" : " +", all);
    }
    return fmt::format("(float)({})", sum);
  }

  [[nodiscard]] std::string number(Wire wire) const {
    if (wire.is_constant()) return literal(wire.scale);
    if (std::abs(wire.scale) == 1) return (wire.scale < 0 ? "-" : "") + names_[wire.gate];
    return fmt::format("{} * {}", literal(wire.scale), names_[wire.gate]);
  }

  [[nodiscard]] std::string truth(Wire wire) const {
    const std::string& name = names_[wire.gate];
    if (circuit_.gates[wire.gate].op == Op::Flag) return name + (wire.negated ? " == 0" : " != 0");
    return (wire.negated ? "!" : "") + name;
  }

  const Circuit& circuit_;
  const Grid& grid_;
  const std::map<int, std::string>& inputs_;
  std::vector<std::string> names_;
};

}  // namespace

std::string comment_text(std::string_view text) {
  std::string safe;
  for (char letter : text) {
    if (letter < ' ' || letter > '~') letter = (letter & 0x80) != 0 ? '?' : ' ';
    const std::string pair{safe.empty() ? ' ' : safe.back(), letter};
    if (pair == "*/" || pair == "/*" || pair == "??") safe += ' ';
    safe += letter;
  }
  return safe;
}

std::string string_text(std::string_view text) {
  std::string safe;
  for (const unsigned char letter : text) {
    const bool plain =
        letter >= ' ' && letter <= '~' && letter != '"' && letter != '?' && letter != '\\';
    safe += plain ? std::string(1, static_cast<char>(letter)) : fmt::format("\\{:03o}", letter);
  }
  return safe;
}

std::string literal(float value) {
  if (std::isnan(value)) return "NAN";
  if (std::isinf(value)) return value < 0 ? "-INFINITY" : "INFINITY";
  const std::string digits = fmt::format("{}", value);
  return digits + (digits.find_first_of(".e") == std::string::npos ? ".0f" : "f");
}

CFormula to_c_formula(const Tree& tree, const PrimitiveSet& set) {
  const Circuit circuit = simplify(tree, set);
  const std::map<int, std::string> inputs = name_inputs(circuit, set);
  const auto uses = [&](Op op) { return std::ranges::count(circuit.gates, op, &Gate::op) > 0; };
  return {inputs, fmt::format("{}{}", uses(Op::Div) ? kDiv : "", uses(Op::Log) ? kLog : ""),
          Body(circuit, set.grid(), inputs).statements()};
}

CSource to_c(const Tree& tree, const PrimitiveSet& set, std::string_view about,
             std::string_view player) {
  auto [inputs, definitions, statements] = to_c_formula(tree, set);
  std::string comment;
  for (const std::string& line : split(about, "\n")) {
    comment += fmt::format(" * {}\n", comment_text(line));
  }
  std::string enumerators;
  std::string names;
  for (const auto& [index, enumerator] : inputs) {
    const Feature& feature = set.features()[index];
    enumerators += fmt::format("  {}, /* {}{} */\n", enumerator,
                               feature.kind == Feature::Kind::Flag ? "flag: " : "",
                               comment_text(feature.meaning));
    names += fmt::format("  \"{}\",\n", feature.name);
  }
  const std::string_view declarations = player.empty() ? "" : kPlayer;
  if (!player.empty()) {
    definitions += fmt::format("const char champion_player[] = \"{}\";\n\n", string_text(player));
  }
  const char* math_note = statements.find("sqrtf(") != std::string::npos
                              ? "for sqrtf: link with -lm"
                              : "for macros only: there is nothing to link";
  return {fmt::format(kHeader, fmt::arg("about", comment), fmt::arg("enumerators", enumerators),
                      fmt::arg("declarations", declarations)),
          fmt::format(kSource, fmt::arg("names", names), fmt::arg("definitions", definitions),
                      fmt::arg("math_note", math_note), fmt::arg("statements", statements))};
}

}  // namespace evomcts::gp
