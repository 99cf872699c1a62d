#include "evolution/selfplay/variation.hpp"

#include <algorithm>
#include <array>

namespace evomcts::learning {
namespace {

using value::Input;
using value::Term;
using value::kernel::kSteps;

int directions(const GameDescription& game) {
  return game.grid == GameDescription::Grid::Hexes ? 6 : 8;
}

/// -1 beyond the edge. From a mark, it steps to a cell.
int stepped(int cell, int direction, const GameDescription& game) {
  cell %= game.cells();
  const int row = cell / game.columns + kSteps[direction][0];
  const int column = cell % game.columns + kSteps[direction][1];
  const bool inside = row >= 0 && row < game.rows && column >= 0 && column < game.columns;
  return inside ? row * game.columns + column : -1;
}

class Breeder {
 public:
  Breeder(const value::FeatureSet& feature_set, Random& random)
      : feature_set_(feature_set), random_(random) {}

  /// A line, a box, a clump of cells, or a few numeric features.
  Term fresh() {
    Term term{Term::Kind::Table, {}};
    if (feature_set_.cells() == 0 || random_.chance(0.15)) {
      for (std::uint32_t left = 2 + random_.below(2); left > 0; --left) add_numeric(term);
      return term;
    }
    term.kind = any_kind();
    // A term at one place can afford the largest table, and mostly needs it to tell something new.
    const bool is_large = !term.slides() && random_.chance(0.7);
    const int size = is_large ? most_cells() : std::min<int>(most_cells(), 2 + random_.below(7));
    const int first = any_cell();
    switch (random_.below(3)) {
      case 0: add_line(term, first, size); break;
      case 1: add_box(term, first, size); break;
      default:
        term.inputs.push_back({first});
        for (int tries = 0; tries < 20 && std::ssize(term.inputs) < size; ++tries) add_cell(term);
    }
    return term;
  }

  /// Mostly beside one of the term's cells, but sometimes further along a line, or anywhere. It may
  /// read a mark there in place of the kind.
  bool add_cell(Term& term) {
    if (feature_set_.cells() == 0) return false;
    const Input from = term.inputs[random_.below(term.inputs.size())];
    int cell = static_cast<int>(random_.below(feature_set_.cells()));
    if (feature_set_.is_cell(from) && random_.chance(0.95)) {
      const int direction = any_direction();
      cell = from.source;
      do {
        cell = stepped(cell, direction, feature_set_.game);
      } while (cell >= 0 && (has(term, cell) || random_.chance(0.15)));
    }
    if (cell < 0) return false;
    if (feature_set_.marks() > 0 && random_.chance(0.3)) {
      if (feature_set_.is_cell(from) && random_.chance(0.3))
        cell = from.source % feature_set_.cells();
      cell += feature_set_.cells() * static_cast<int>(1 + random_.below(feature_set_.marks()));
    }
    if (has(term, cell)) return false;
    term.inputs.push_back({cell});
    return true;
  }

  bool add_numeric(Term& term) {
    constexpr std::array kBands{2, 3, 4, 8, 16, value::Levels::kMost};
    const std::vector<Input> numerics = feature_set_.varying_numerics();
    if (numerics.empty()) return false;
    const int source = numerics[random_.below(numerics.size())].source;
    if (has(term, source)) return false;
    term.inputs.push_back({source, kBands[random_.below(kBands.size())]});
    return true;
  }

  bool drop_input(Term& term) {
    if (term.inputs.size() < 2) return false;
    term.inputs.erase(term.inputs.begin() + random_.below(term.inputs.size()));
    return true;
  }

  /// Crossover: the donor, at a place where it meets the term if there is one, gives its inputs.
  void join(Term& term, const value::Layout& donor) {
    Term given;
    for (int tries = 0; tries < 30; ++tries) {
      given = anywhere(donor);
      if (std::ranges::any_of(given.inputs, [&](Input one) { return has(term, one.source); }))
        break;
    }
    for (const Input input : given.inputs) {
      if (!has(term, input.source) && random_.chance(0.75)) term.inputs.push_back(input);
    }
  }

  Term anywhere(const value::Layout& layout) {
    return term_at(layout, static_cast<int>(random_.below(layout.places())));
  }
  Term::Kind any_kind() {
    constexpr std::array kKinds{Term::Kind::Table, Term::Kind::Table, Term::Kind::Shared,
                                Term::Kind::Tiled};
    return kKinds[random_.below(kKinds.size())];
  }

 private:
  static bool has(const Term& term, int source) {
    return std::ranges::count(term.inputs, source, &Input::source) > 0;
  }
  [[nodiscard]] int most_cells() const {
    const int kinds = std::max(2, feature_set_.game.kinds);
    int cells = 1;
    for (int entries = kinds * kinds; entries <= kMostEntriesBred; entries *= kinds) ++cells;
    return cells;
  }

  /// Edges are where shared tables fit worst, so they are the likeliest.
  int any_cell() {
    const auto along = [&](int length) {
      return std::clamp(static_cast<int>(random_.below(length + 2)) - 1, 0, length - 1);
    };
    const int row = along(feature_set_.game.rows);
    return row * feature_set_.game.columns + along(feature_set_.game.columns);
  }

  /// One that meets the edge grows at its other end.
  void add_line(Term& term, int first, int size) {
    term.inputs.push_back({first});
    const int forwards = any_direction();
    for (const int direction : {forwards, forwards ^ 1}) {
      int cell = first;
      while (std::ssize(term.inputs) < size &&
             (cell = stepped(cell, direction, feature_set_.game)) >= 0)
        term.inputs.push_back({cell});
    }
  }

  void add_box(Term& term, int middle, int size) {
    const GameDescription& game = feature_set_.game;
    int rows = 2 + static_cast<int>(random_.below(2));
    int columns = std::max(1, size / rows);
    if (random_.chance(0.5)) std::swap(rows, columns);
    rows = std::min(rows, game.rows);
    columns = std::min(columns, game.columns);
    const int top = std::clamp(middle / game.columns - rows / 2, 0, game.rows - rows);
    const int left = std::clamp(middle % game.columns - columns / 2, 0, game.columns - columns);
    for (int i = 0; i < std::min(size, rows * columns); ++i) {
      term.inputs.push_back({(top + i / columns) * game.columns + left + i % columns});
    }
  }

  int any_direction() { return static_cast<int>(random_.below(directions(feature_set_.game))); }

  const value::FeatureSet& feature_set_;
  Random& random_;
};

}  // namespace

std::string_view name_of(Variation made_by) {
  constexpr std::array kNames{"fresh",       "add a cell",        "drop an input",
                              "move a cell", "switch by a gauge", "join",
                              "share",       "new layer"};
  return kNames.at(static_cast<int>(made_by));
}

std::optional<VariedTerm> vary(const value::Layout& parent, const value::Layout& donor,
                               const value::FeatureSet& feature_set, Random& random) {
  using enum Variation;
  constexpr std::array kOperators{Fresh,     Fresh,    Fresh,  AddCell, AddCell, AddCell,
                                  DropInput, MoveCell, Switch, Switch,  Join,    Share};
  const Variation chosen = kOperators[random.below(kOperators.size())];
  Breeder breeder(feature_set, random);
  // A switch leaves the places as they are, so that the parent's weights still fit.
  const bool stays = chosen == Switch || !parent.term.slides();
  Term term = stays ? parent.term : breeder.anywhere(parent);
  bool applies = true;
  switch (chosen) {
    case Fresh: term = breeder.fresh(); break;
    case AddCell: applies = breeder.add_cell(term); break;
    case DropInput: applies = breeder.drop_input(term); break;
    case MoveCell: applies = breeder.add_cell(term) && breeder.drop_input(term); break;
    case Switch: applies = breeder.add_numeric(term); break;
    case Join: breeder.join(term, donor); break;
    case Share: term.kind = breeder.any_kind(); break;
    case NewLayer: applies = false; break;
  }
  if (!applies || term.inputs.empty()) return std::nullopt;
  if (chosen != Switch && parent.term.slides() && random.chance(0.3))
    term.kind = breeder.any_kind();
  if (std::ranges::none_of(term.inputs, [&](Input input) { return feature_set.is_cell(input); })) {
    term.kind = Term::Kind::Table;
  }
  return VariedTerm{std::move(term), chosen};
}

Term random_layer(const value::FeatureSet& feature_set, Random& random) {
  // Chance in a game without it is a switch that stays as it is.
  std::vector<Input> switches = feature_set.varying_numerics();
  std::erase_if(switches, [&](Input input) {
    using enum value::NumericFeature::Kind;
    // A program may leave, and must not take a layer along.
    const value::NumericFeature::Kind kind = feature_set.numeric_of(input).kind;
    return feature_set.cells() > 0 && (kind == ScoreLead || kind == Program);
  });
  switches.push_back({feature_set.first_numeric()});
  const int source = switches[random.below(switches.size())].source;
  return value::canonical({Term::Kind::Layer, {{source, 4}}}, feature_set);
}

std::vector<int> neighbours(int cell, const GameDescription& game) {
  std::vector<int> cells;
  for (int direction = 0; direction < directions(game); ++direction) {
    if (const int next = stepped(cell, direction, game); next >= 0) cells.push_back(next);
  }
  return cells;
}

value::Term term_at(const value::Layout& layout, int place) {
  Term term = layout.term;
  for (std::size_t i = 0; i < term.inputs.size(); ++i) {
    term.inputs[i].source = layout.sources_at(place)[i];
  }
  return term;
}

}  // namespace evomcts::learning
