#include "mcts/value/term.hpp"

#include <algorithm>
#include <set>

namespace evomcts::value {
namespace {

/// The rows and columns that a term's cells span. Without cells it spans the board, and so cannot
/// slide.
struct Box {
  int top, left, bottom, right;
};

Box box_of(const Term& term, const FeatureSet& feature_set) {
  const int columns = feature_set.game.columns;
  Box box{feature_set.game.rows, columns, -1, -1};
  for (const Input input : term.inputs) {
    if (!feature_set.is_cell(input)) continue;
    const int row = input.source % feature_set.cells() / columns;
    const int column = input.source % columns;
    box = {std::min(box.top, row), std::min(box.left, column), std::max(box.bottom, row),
           std::max(box.right, column)};
  }
  return box.bottom >= 0 ? box : Box{0, 0, feature_set.game.rows - 1, columns - 1};
}

/// Slid down and to the right, and then mapped.
Term moved(Term term, int down, int across, const Symmetry& map, const FeatureSet& feature_set) {
  for (Input& input : term.inputs) {
    if (!feature_set.is_cell(input)) continue;
    input.source =
        mapped(input.source + down * feature_set.game.columns + across, map, feature_set.game);
  }
  return term;
}

Term sorted(const Term& term) {
  std::vector<std::pair<Input, int>> pairs;
  pairs.reserve(term.inputs.size());
  for (std::size_t i = 0; i < term.inputs.size(); ++i) {
    pairs.emplace_back(term.inputs[i], term.wanted.empty() ? 0 : term.wanted[i]);
  }
  std::ranges::sort(pairs);
  Term result{term.kind, {}, {}, term.factor};
  for (const auto& [input, wanted] : pairs) {
    if (!result.inputs.empty() && result.inputs.back().source == input.source) continue;
    result.inputs.push_back(input);
    if (!term.wanted.empty()) result.wanted.push_back(wanted);
  }
  return result;
}

}  // namespace

int mapped(int cell, const Symmetry& map, const GameDescription& game) {
  const int first = cell - cell % game.cells();
  const int row = (cell - first) / game.columns;
  const int column = cell % game.columns;
  return first + map.row.of(row, column) * game.columns + map.column.of(row, column);
}

int entries_of(const Term& term, const FeatureSet& feature_set) {
  int entries = 1;
  for (const Input input : term.inputs) {
    entries = std::min(entries * feature_set.base(input), kMostEntries + 1);
  }
  return entries;
}

Input simplest(Input input, const FeatureSet& feature_set) {
  const bool merges_none =
      !feature_set.is_cell(input) && input.bands >= feature_set.levels_of(input).count();
  return merges_none ? Input{input.source, Levels::kMost} : input;
}

Term canonical(Term term, const FeatureSet& feature_set) {
  for (Input& input : term.inputs) input = simplest(input, feature_set);
  if (term.is_layer()) return sorted(term);
  if (std::ranges::none_of(term.inputs, [&](Input input) { return feature_set.is_cell(input); })) {
    if (term.slides()) term.kind = term.is_table() ? Term::Kind::Table : Term::Kind::Count;
    return sorted(term);
  }
  std::vector<Term> images;
  for (const Symmetry& map : feature_set.game.maps()) {
    const Term image = moved(term, 0, 0, map, feature_set);
    const Box box = term.slides() ? box_of(image, feature_set) : Box{};
    images.push_back(sorted(moved(image, -box.top, -box.left, {}, feature_set)));
  }
  return std::ranges::min(images, [](const Term& a, const Term& b) { return a < b; });
}

Layout::Layout(Term of, const FeatureSet& feature_set) : term(std::move(of)), tables(0) {
  folds = feature_set.payoff && entries_of(term, feature_set) > kMostEntries;
  for (const Input input : term.inputs) {
    // The same for any size, so that a table which doubles keeps what it has learnt.
    const auto scattered = static_cast<int>(mix(strides.size() + 1) >> (64 - Payoff::kMostBits));
    strides.push_back(folds ? scattered | 1 : entries);
    entries = folds ? 1 << feature_set.payoff.value().bits : entries * feature_set.base(input);
  }
  if (term.is_layer()) rows = LayerInputs(feature_set).rows();
  const std::vector<Symmetry> maps =
      term.is_layer() ? std::vector<Symmetry>(1) : feature_set.game.maps();
  std::set<Term> seen;
  const auto add_images = [&](int down, int across) {
    const int before = places();
    for (const Symmetry& map : maps) {
      const Term image = moved(term, down, across, map, feature_set);
      if (!seen.insert(sorted(image)).second) continue;
      table_at.push_back(term.kind == Term::Kind::Tiled ? tables : 0);
      for (const Input input : image.inputs) sources.push_back(input.source);
    }
    if (places() > before) tables = table_at.back() + 1;
  };

  if (!term.slides()) {
    add_images(0, 0);
    return;
  }
  const Box box = box_of(term, feature_set);
  for (int down = -box.top; box.bottom + down < feature_set.game.rows; ++down) {
    for (int across = -box.left; box.right + across < feature_set.game.columns; ++across) {
      add_images(down, across);
    }
  }
}

}  // namespace evomcts::value
