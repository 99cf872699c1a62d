#include "mcts/value/language.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "base/error.hpp"

namespace evomcts::value {
namespace {

constexpr gp::Type kIndex = gp::kBoolean + 1;
constexpr gp::Type kPattern = kIndex + 1;
constexpr gp::Type kNumeric = kPattern + 1;

// The places of the primitives in the set. The terms come first, in the order of Term::Kind, and a
// terminal for each source comes last.
constexpr std::array kTermNames{"Table",         "Shared", "Tiled", "Count",
                                "CountAnywhere", "Amount", "Layer"};
constexpr int kConstant = kTermNames.size();
constexpr int kPlus = kConstant + 1;
constexpr int kJoin = kPlus + 1;
constexpr int kBoth = kJoin + 1;
constexpr int kBands = kBoth + 1;
constexpr int kIs = kBands + 1;
constexpr int kFirstSource = kIs + 1;

gp::PrimitiveSet primitives_of(const FeatureSet& feature_set) {
  const GameDescription& game = feature_set.game;
  std::vector<gp::Primitive> primitives;
  const auto add = [&](std::string name, gp::Op op, gp::Type type, std::vector<gp::Type> takes) {
    gp::Primitive& primitive = primitives.emplace_back(gp::Primitive::of(op));
    primitive.name = std::move(name);
    primitive.type = type;
    primitive.arguments = std::move(takes);
    if (op == gp::Op::Constant || op == gp::Op::Digit) {
      primitive.draw = [](Random& random) { return static_cast<float>(1 + random.below(2)); };
    }
  };
  constexpr std::array kTaken{kIndex, kIndex, kIndex, kPattern, kPattern, kNumeric, kIndex};
  for (std::size_t kind = 0; kind < kTermNames.size(); ++kind) {
    add(kTermNames[kind], gp::Op::Table, gp::kFloat, {kTaken[kind]});
  }
  add("ERC", gp::Op::Constant, gp::kFloat, {});
  add("Plus", gp::Op::Plus, gp::kFloat, {gp::kFloat, gp::kFloat});
  add("Join", gp::Op::And, kIndex, {kIndex, kIndex});
  add("Both", gp::Op::And, kPattern, {kPattern, kPattern});
  add("Bands", gp::Op::Digit, kIndex, {kNumeric});
  add("Is", gp::Op::Digit, kPattern, {kIndex});
  for (int cell = 0; cell < game.cells(); ++cell) {
    add(fmt::format("Cell({},{})", cell / game.columns, cell % game.columns), gp::Op::Cell, kIndex,
        {});
  }
  for (const int program : feature_set.program.marking_trees) {
    for (int cell = 0; cell < game.cells(); ++cell) {
      add(fmt::format("Mark({},{},{})", program, cell / game.columns, cell % game.columns),
          gp::Op::Cell, kIndex, {});
    }
  }
  for (const NumericFeature& numeric : feature_set.numerics)
    add(numeric.name(), gp::Op::Cell, kNumeric, {});
  return gp::PrimitiveSet(
      std::move(primitives), {},
      {{"index", gp::kBoolean}, {"pattern", gp::kBoolean}, {"gauge", gp::kBoolean}});
}

/// Writes nodes in prefix order.
struct Writer {
  const gp::PrimitiveSet& set;
  int cells;
  std::vector<gp::Node> nodes{};

  gp::Node& add(int primitive) { return nodes.emplace_back(gp::Node::of(set, primitive)); }

  void add_inputs(const Term& term) {
    for (std::size_t i = 0; i < term.inputs.size(); ++i) {
      const Input input = term.inputs[i];
      if (i + 1 < term.inputs.size()) add(term.is_fitted() ? kJoin : kBoth);
      if (!term.wanted.empty()) add(kIs).constant = term.wanted[i];
      if (input.source >= cells && term.kind != Term::Kind::Amount) {
        add(kBands).constant = input.bands;
      }
      add(kFirstSource + input.source);
    }
  }

  /// Balanced, so that a long sum is not deep.
  void add_sum(std::span<const Term> terms) {
    if (terms.size() > 1) {
      add(kPlus);
      add_sum(terms.first(terms.size() / 2));
      add_sum(terms.subspan(terms.size() / 2));
    } else if (terms.empty() || terms[0].inputs.empty()) {
      add(kConstant).constant = terms.empty() ? 0 : terms[0].factor;
    } else {
      add(static_cast<int>(terms[0].kind)).factor = terms[0].factor;
      add_inputs(terms[0]);
    }
  }
};

int whole_number(const gp::Node& node, int low, int high, std::string_view name) {
  if (node.constant >= low && node.constant <= high && node.constant == std::floor(node.constant)) {
    return static_cast<int>(node.constant);
  }
  throw InputError(
      fmt::format("{} takes a whole number from {} to {}, not {}", name, low, high, node.constant));
}

Term term_of(std::span<const gp::Node> nodes, const FeatureSet& feature_set) {
  Term term{static_cast<Term::Kind>(nodes[0].primitive), {}, {}, nodes[0].factor};
  int bands = Levels::kMost;
  const gp::Node* test = nullptr;
  for (const gp::Node& node : nodes) {
    if (node.primitive == kBands) bands = whole_number(node, 2, Levels::kMost, "Bands");
    if (node.primitive == kIs) test = &node;
    if (node.primitive == kJoin && !term.is_fitted()) throw InputError("Is cannot take a Join");
    if (node.primitive < kFirstSource) continue;
    const int source = node.primitive - kFirstSource;
    term.inputs.push_back({source, feature_set.is_cell({source}) ? 0 : bands});
    if (test == nullptr) continue;
    term.wanted.push_back(whole_number(*test, 0, feature_set.base(term.inputs.back()) - 1, "Is"));
  }
  if (entries_of(term, feature_set) > kMostEntries && !(feature_set.payoff && term.is_table())) {
    throw InputError(fmt::format("a term has more than {} combinations", kMostEntries));
  }
  if (term.is_fitted() && term.factor != 1) throw InputError("a table or a layer takes no factor");
  return term;
}

std::string numeric_text(Input input, const FeatureSet& feature_set) {
  const NumericFeature& numeric = feature_set.numeric_of(input);
  const GameDescription& game = feature_set.game;
  const int twin = feature_set.levels_of(input).twin;
  switch (numeric.kind) {
    case NumericFeature::Kind::Pieces: return "#" + game.kind_name(numeric.index);
    case NumericFeature::Kind::Number: return game.number_name(numeric.index);
    case NumericFeature::Kind::PieceLead:
      return fmt::format("(#{} - #{})", game.kind_name(numeric.index), game.kind_name(twin));
    case NumericFeature::Kind::NumberLead:
      return fmt::format("({} - {})", game.number_name(numeric.index), game.number_name(twin));
    default: return numeric.name();
  }
}

/// "Moves=3" or "2<=Moves<5".
std::string band_text(Input input, int band, const FeatureSet& feature_set) {
  const Levels& levels = feature_set.levels_of(input);
  const std::string name = numeric_text(input, feature_set);
  int first = 0;
  while (first < levels.count() && feature_set.digit(input, first) < band) ++first;
  int end = first;
  while (end < levels.count() && feature_set.digit(input, end) == band) ++end;
  if (first == end) return "never";
  const float low = levels.starts[first];
  if (end == levels.count()) return fmt::format("{}>={}", name, low);
  if (first == 0) return fmt::format("{}<{}", name, levels.starts[end]);
  if (levels.starts[end] == low + 1) return fmt::format("{}={}", name, low);
  return fmt::format("{}<={}<{}", low, name, levels.starts[end]);
}

/// "own(0,1)" or "not Program(2)@(0,1)"; without the kind if `wanted` is -1.
std::string cell_text(Input input, int wanted, const FeatureSet& feature_set) {
  const int cell = input.source % feature_set.cells();
  const std::string name =
      feature_set.is_mark(input)
          ? fmt::format("{}Program({})@", wanted == 0 ? "not " : "", feature_set.program_of(input))
      : wanted < 0 ? ""
                   : feature_set.game.kind_name(wanted);
  return fmt::format("{}({},{})", name, cell / feature_set.game.columns,
                     cell % feature_set.game.columns);
}

}  // namespace

Language::Language(const FeatureSet& feature_set)
    : set_(primitives_of(feature_set)), cells_(feature_set.first_numeric()) {}

gp::Tree Language::tree_of(std::span<const Term> terms) const {
  Writer writer{set_, cells_};
  writer.add_sum(terms);
  return gp::Tree(std::move(writer.nodes));
}

std::vector<Term> Language::terms_of(const gp::Tree& tree, const FeatureSet& feature_set) const {
  std::vector<Term> terms;
  for (int at = 0; at < tree.size(); ++at) {
    const gp::Node& node = tree[at];
    if (node.primitive == kPlus && node.factor != 1) throw InputError("Plus takes no factor");
    if (node.primitive == kConstant) {
      terms.push_back({Term::Kind::Count, {}, {}, node.factor * node.constant});
    }
    if (node.primitive < kConstant) terms.push_back(term_of(tree.subtree(at), feature_set));
  }
  return terms;
}

std::string describe(const Term& term, const FeatureSet& feature_set) {
  if (term.inputs.empty()) return fmt::format("{:.3g}", term.factor);
  if (term.kind == Term::Kind::Amount) {
    return fmt::format("{:.3g}*{}", term.factor, numeric_text(term.inputs[0], feature_set));
  }
  std::vector<std::string> words;
  for (std::size_t i = 0; i < term.inputs.size(); ++i) {
    const Input input = term.inputs[i];
    if (feature_set.is_cell(input)) {
      words.push_back(cell_text(input, term.is_fitted() ? -1 : term.wanted[i], feature_set));
    } else if (!term.is_fitted()) {
      words.push_back(band_text(input, term.wanted[i], feature_set));
    } else {
      words.push_back(numeric_text(input, feature_set) +
                      (input.bands < Levels::kMost ? fmt::format("/{}", input.bands) : ""));
    }
  }
  const char* name = kTermNames.at(static_cast<int>(term.kind));
  return term.is_fitted()
             ? fmt::format("{}[{}]", name, fmt::join(words, " "))
             : fmt::format("{:.3g}*{}[{}]", term.factor, name, fmt::join(words, " & "));
}

std::string describe(std::span<const Term> terms, const FeatureSet& feature_set) {
  std::string text;
  std::set<int> programs;
  for (const Term& term : terms) {
    for (const Input input : term.inputs) programs.insert(feature_set.program_of(input));
    const std::string line = describe(term, feature_set);
    text += line.starts_with('-') ? "- " + line.substr(1) + "\n" : "+ " + line + "\n";
  }
  if (feature_set.payoff)
    text += fmt::format("A sum of 1 is {:.4g} points that are still to come\n",
                        feature_set.payoff->unit);
  programs.erase(-1);
  for (const int program : programs) {
    text +=
        fmt::format("Program({}) is {}\n", program,
                    in_words(feature_set.program.trees[program], SetLanguage(feature_set.game)));
  }
  return text;
}

}  // namespace evomcts::value
