#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "evolution/selfplay/carry/parts.hpp"

namespace evomcts::learning {
namespace {

using value::Input;
using value::Layout;
using value::Term;

/// One place of a term, apart from where it lies.
struct Footprint {
  /// For an input: the new game's source, for a cell that of its plane, and then the cell's row and
  /// column from the top left.
  using Part = std::array<int, 3>;

  Footprint(std::span<const int> sources, const value::FeatureSet& feature_set, auto new_source) {
    const GameDescription& game = feature_set.game;
    std::vector<int> rows;
    std::vector<int> columns;
    for (const int source : sources) {
      if (!feature_set.is_cell({source})) continue;
      rows.push_back(source % game.cells() / game.columns);
      columns.push_back(source % game.columns);
    }
    if (!rows.empty()) {
      corner = {std::ranges::min(rows), std::ranges::min(columns)};
      room = {game.rows - 1 - std::ranges::max(rows) + corner[0],
              game.columns - 1 - std::ranges::max(columns) + corner[1]};
    }
    for (std::size_t cell = 0; const int source : sources) {
      Part& part = parts.emplace_back(Part{new_source(source)});
      if (feature_set.is_cell({source})) {
        part = {part[0], rows[cell] - corner[0], columns[cell] - corner[1]};
        ++cell;
      }
    }
  }

  [[nodiscard]] std::set<Part> shape() const { return {parts.begin(), parts.end()}; }

  std::vector<Part> parts;
  /// Its top row and left column, and the greatest that they could be.
  std::array<int, 2> corner{};
  std::array<int, 2> room{};
};

Footprint old_footprint(std::span<const int> sources, const Counterparts& same) {
  return {sources, same.before, [&](int source) { return same.new_source(source); }};
}

Footprint new_footprint(std::span<const int> sources, const value::FeatureSet& after) {
  return {sources, after, [&](int source) {
            return after.is_cell({source}) ? source - source % after.cells() : source;
          }};
}

/// An old term under one of the old symmetries, as far from the nearer edges as it was.
std::optional<Term> moved_term(Term term, const Symmetry& map, const Counterparts& same) {
  const GameDescription& old = same.before.game;
  const GameDescription& game = same.after->game;
  std::vector<int> sources;
  sources.reserve(term.inputs.size());
  for (const Input input : term.inputs)
    sources.push_back(same.before.is_cell(input) ? value::mapped(input.source, map, old)
                                                 : input.source);
  const Footprint print = old_footprint(sources, same);
  const std::array room{print.room[0] + game.rows - old.rows,
                        print.room[1] + game.columns - old.columns};
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const auto [source, down, across] = print.parts[i];
    const bool is_cell = same.before.is_cell({sources[i]});
    if (source < 0 || (is_cell && std::ranges::min(room) < 0)) return std::nullopt;
    term.inputs[i].source = source;
    if (!is_cell) continue;
    term.inputs[i].source +=
        (like_place(print.corner[0], print.room[0], room[0]) + down) * game.columns +
        like_place(print.corner[1], print.room[1], room[1]) + across;
  }
  return value::canonical(std::move(term), *same.after);
}

/// Finds the old weights for each place of a new term.
class Matcher {
 public:
  /// The old table, and its entry for each new one.
  struct Match {
    int table;
    std::vector<int> entries;
  };

  Matcher(const Layout& old, const Layout& layout, const Counterparts& same)
      : old_(old), layout_(layout), same_(same) {
    for (int place = 0; place < old.places(); ++place)
      places_[prints_.emplace_back(old_footprint(old.sources_at(place), same)).shape()].push_back(
          place);
  }

  /// From the old place of the same shape that lies most like it.
  [[nodiscard]] std::optional<Match> at(int place) const {
    const Footprint print = new_footprint(layout_.sources_at(place), *same_.after);
    const auto alike = places_.find(print.shape());
    if (alike == places_.end()) return std::nullopt;
    const int nearest = std::ranges::min(alike->second, {}, [&](int other) {
      int distance = 0;
      for (int i = 0; i < 2; ++i) {
        distance += std::abs(prints_[other].corner[i] -
                             like_place(print.corner[i], print.room[i], prints_[other].room[i]));
      }
      return distance;
    });
    return Match{old_.table_at[nearest], entries_of(print, prints_[nearest])};
  }

 private:
  [[nodiscard]] std::vector<int> entries_of(const Footprint& print, const Footprint& old) const {
    std::vector<int> entries{0};
    for (std::size_t i = 0; i < print.parts.size(); ++i) {
      const std::size_t twin = std::ranges::find(old.parts, print.parts[i]) - old.parts.begin();
      const Input input = layout_.term.inputs[i];
      std::vector<int> longer;
      for (int digit = 0; digit < same_.after->base(input); ++digit) {
        const int was = same_.old_digit(input, digit, old_.term.inputs[twin]);
        for (const int entry : entries)
          longer.push_back(entry < 0 || was < 0 ? -1 : entry + was * old_.strides[twin]);
      }
      entries = std::move(longer);
    }
    return entries;
  }

  const Layout& old_;
  const Layout& layout_;
  const Counterparts& same_;
  std::vector<Footprint> prints_;
  std::map<std::set<Footprint::Part>, std::vector<int>> places_;
};

void fill_tables(const WeightTable& old, WeightTable& table, const Counterparts& same) {
  const Layout& layout = *table.layout;
  const Matcher matcher(*old.layout, layout, same);
  const int common = layout.weights();
  const int old_common = old.layout->weights();
  for (int place = 0, filled = -1; place < layout.places(); ++place) {
    const auto match = layout.table_at[place] > filled ? matcher.at(place) : std::nullopt;
    if (!match) continue;
    const bool is_first = std::exchange(filled, layout.table_at[place]) < 0;
    for (int entry = 0; entry < layout.entries; ++entry) {
      const int was = match->entries[entry];
      if (was < 0) continue;
      const int own = filled * layout.entries + entry;
      table.copy(old, match->table * old.layout->entries + was, 1, own);
      if (!table.is_tiled()) continue;
      if (is_first) table.copy(old, old_common + was, 1, common + entry);
      // The old place may have read the common table in another order.
      table.weights[own] += old.weights[old_common + was] - table.weights[common + entry];
    }
  }
}

void fill_layer(const WeightTable& old, WeightTable& layer, const Counterparts& same) {
  constexpr int kRow = value::kNeurons;
  const value::LayerInputs before(same.before);
  const value::LayerInputs after(*same.after);
  layer.copy(old, 0, kRow, 0);
  for (std::size_t i = 0; i < after.inputs.size(); ++i) {
    const auto twin =
        std::ranges::find(before.inputs, same.old_source(after.inputs[i].source), &Input::source);
    if (twin == before.inputs.end()) continue;
    for (int digit = 1; digit < same.after->base(after.inputs[i]); ++digit) {
      // The first digit has no row.
      const int was = same.old_digit(after.inputs[i], digit, *twin);
      if (was <= 0) continue;
      layer.copy(old, (before.first_rows[twin - before.inputs.begin()] + was - 1) * kRow, kRow,
                 (after.first_rows[i] + digit - 1) * kRow);
    }
  }
  const auto match = Matcher(*old.layout, *layer.layout, same).at(0);
  for (int entry = 0; match && entry < layer.layout->entries; ++entry) {
    if (const int was = match->entries[entry]; was >= 0)
      layer.copy(old, (before.rows() + was) * kRow, kRow, (after.rows() + entry) * kRow);
  }
}

}  // namespace

std::vector<WeightTable> carried_term(const WeightTable& old, const Counterparts& same) {
  // Points and results have no common scale, and shared weights cannot be told apart again.
  if (same.before.payoff.has_value() != same.after->payoff.has_value()) return {};
  if (old.layout->folds) return std::vector(same.keeps_board() ? 1 : 0, old);
  const bool is_layer = old.term().is_layer();
  std::set<Term> terms;
  for (const Symmetry& map : is_layer ? std::vector<Symmetry>(1) : same.before.game.maps()) {
    if (const auto term = moved_term(old.term(), map, same)) terms.insert(*term);
  }
  std::vector<WeightTable> tables;
  for (const Term& term : terms) {
    if (value::entries_of(term, *same.after) > value::kMostEntries) continue;
    const auto layout = std::make_shared<Layout>(term, *same.after);
    if (layout->weights<std::int64_t>() > 2 * std::max(kMostInATerm, old.layout->weights()))
      continue;
    (is_layer ? fill_layer : fill_tables)(old, tables.emplace_back(layout), same);
  }
  return tables;
}

}  // namespace evomcts::learning
