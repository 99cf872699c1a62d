#include "evolution/selfplay/carry/counterparts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <regex>

#include "base/error.hpp"

namespace evomcts::learning {
namespace {

using value::FeatureSet;
using value::Levels;

int place_in(const auto& items, const auto& item) {
  const auto found = std::ranges::find(items, item);
  return found == items.end() ? -1 : static_cast<int>(found - items.begin());
}

/// By name, and else by place, unless the old one there lives on under its name.
std::vector<int> matched(int count, const std::vector<std::string>& names, int old_count,
                         const std::vector<std::string>& old_names) {
  std::vector<int> old(count);
  for (int i = 0; i < count; ++i) {
    old[i] = names.empty() ? -1 : place_in(old_names, names[i]);
    if (old[i] < 0 && i < old_count && (old_names.empty() || place_in(names, old_names[i]) < 0))
      old[i] = i;
  }
  return old;
}

/// Whether more than a few positions now lie beyond all of the old levels.
bool has_outgrown(const Levels& fresh, const Levels& old) {
  constexpr int kFewOf256 = 8;
  for (int level = 0; level < fresh.count(); ++level) {
    if ((fresh.starts[level] < old.starts.front() && fresh.shares[level] > kFewOf256) ||
        (fresh.starts[level] > old.starts.back() && fresh.shares[level] < 256 - kFewOf256))
      return true;
  }
  return false;
}

}  // namespace

int like_place(int place, int last, int other_last) {
  if (2 * place == last) return other_last / 2;
  return 2 * place < last ? std::min(place, other_last / 2)
                          : other_last - std::min(last - place, other_last / 2);
}

Counterparts::Counterparts(const FeatureSet& old, const FeatureSet& surveyed)
    : before(old),
      game_(surveyed.game),
      kinds_(matched(game_.kinds, game_.kind_names, old.game.kinds, old.game.kind_names)),
      numbers_(matched(game_.numbers, game_.number_names, old.game.numbers, old.game.number_names)),
      planes_{old.cells() > 0 && game_.cells() > 0 ? 0 : -1} {
  std::vector<gp::Tree> trees;
  for (int program = 0; program < old.program.numbers; ++program) {
    const std::optional<gp::Tree> tree = translated(old.program.trees[program], gp::kFloat);
    if (!tree) continue;
    trees.push_back(*tree);
    programs_.push_back(program);
    if (value::SetLanguage::marks(*tree))
      planes_.push_back(1 + place_in(old.program.marking_trees, program));
  }
  const auto fresh = std::make_shared<FeatureSet>(game_, std::move(trees));
  fresh->payoff = surveyed.payoff;
  if (fresh->payoff && old.payoff) {
    // Self-play has seen scores that no survey reaches. They stay if the two agree on the rest.
    const bool agree = old.payoff->agrees_with(*fresh->payoff);
    fresh->payoff = {old.payoff->unit, old.payoff->bits,
                     (agree ? old : surveyed).payoff.value().knots};
  }
  std::ranges::copy(surveyed.levels, fresh->levels.begin());
  for (std::size_t i = 0; i < fresh->numerics.size(); ++i) {
    const int numeric = numerics_.emplace_back(find_numeric(*fresh, i));
    Levels& levels = fresh->levels[i];
    if (numeric < 0 || (i < surveyed.levels.size() && has_outgrown(levels, old.levels[numeric])))
      continue;
    levels = {old.levels[numeric].starts, old.levels[numeric].shares, levels.twin};
  }
  after = fresh;
}

int Counterparts::find_numeric(const FeatureSet& fresh, std::size_t numeric) const {
  using enum value::NumericFeature::Kind;
  const value::NumericFeature::Kind kind = fresh.numerics[numeric].kind;
  const auto old_index = [&](int own) {
    if (kind == Pieces || kind == PieceLead) return kinds_[own];
    if (kind == Number || kind == NumberLead) return numbers_[own];
    return kind == Program ? programs_[own] : own;
  };
  const int old = place_in(before.numerics,
                           value::NumericFeature{kind, old_index(fresh.numerics[numeric].index)});
  if (old < 0) return -1;
  const bool is_lead = kind == PieceLead || kind == NumberLead;
  return !is_lead || old_index(fresh.levels[numeric].twin) == before.levels[old].twin ? old : -1;
}

bool Counterparts::keeps_board() const {
  const GameDescription& old = before.game;
  return game_.rows == old.rows && game_.columns == old.columns &&
         game_.symmetries == old.symmetries &&
         std::ranges::equal(kinds_, std::views::iota(0, old.kinds));
}

int Counterparts::old_cell(int cell) const {
  const GameDescription& old = before.game;
  if (old.cells() == 0) return -1;
  return like_place(cell / game_.columns, game_.rows - 1, old.rows - 1) * old.columns +
         like_place(cell % game_.columns, game_.columns - 1, old.columns - 1);
}

int Counterparts::old_source(int source) const {
  if (source >= after->first_numeric()) {
    const int numeric = numerics_[source - after->first_numeric()];
    return numeric < 0 ? -1 : before.first_numeric() + numeric;
  }
  const int plane = planes_[source / game_.cells()];
  return plane < 0 ? -1 : plane * before.cells() + old_cell(source % game_.cells());
}

int Counterparts::new_source(int source) const {
  if (source >= before.first_numeric()) {
    const int numeric = place_in(numerics_, source - before.first_numeric());
    return numeric < 0 ? -1 : after->first_numeric() + numeric;
  }
  const int plane = place_in(planes_, source / before.cells());
  return plane < 0 ? -1 : plane * game_.cells();
}

int Counterparts::old_digit(value::Input input, int digit, value::Input old) const {
  if (after->is_cell(input)) return after->is_mark(input) ? digit : kinds_[digit];
  const Levels& levels = after->levels_of(input);
  std::vector<float> amounts;
  for (int level = 0; level < levels.count(); ++level) {
    if (after->digit(input, level) == digit) amounts.push_back(levels.starts[level]);
  }
  if (amounts.empty()) return -1;
  return before.digit(old, before.levels_of(old).level_of(amounts[amounts.size() / 2]));
}

std::string Counterparts::renamed(const std::string& word, int index) const {
  if (word == "Kind") return fmt::format("Kind{}", place_in(kinds_, index));
  return fmt::format("{}{}", word,
                     word == "Row("
                         ? like_place(index, before.game.rows - 1, game_.rows - 1)
                         : like_place(index, before.game.columns - 1, game_.columns - 1));
}

std::optional<gp::Tree> Counterparts::translated(const gp::Tree& tree, gp::Type type) const {
  const std::regex numbered(R"((Kind|Row\(|Column\()([0-9]+))");
  std::string rest = value::SetLanguage(before.game).text_of(tree);
  std::string text;
  for (std::smatch found; std::regex_search(rest, found, numbered); rest = found.suffix())
    text += found.prefix().str() + renamed(found[1], std::stoi(found[2]));
  try {
    return value::SetLanguage(game_).parse(text + rest, type);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace evomcts::learning
