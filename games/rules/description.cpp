#include "games/rules/description.hpp"

#include <algorithm>
#include <tuple>

namespace evomcts {
namespace {

using Axis = Symmetry::Axis;

/// The coordinate that `outer` gives of what `inner` has mapped.
Axis after(Axis outer, const Symmetry& inner) {
  return {outer.by_row * inner.row.by_row + outer.by_column * inner.column.by_row,
          outer.by_row * inner.row.by_column + outer.by_column * inner.column.by_column,
          outer.of(inner.row.offset, inner.column.offset)};
}

/// A map of the board onto itself has only one offset that fits its turn.
auto turn_of(const Symmetry& map) {
  return std::tuple(map.row.by_row, map.row.by_column, map.column.by_row, map.column.by_column);
}

std::string name_among(const std::vector<std::string>& names, int index, const char* usual) {
  return index < std::ssize(names) ? names[index] : usual + std::to_string(index);
}

}  // namespace

std::string GameDescription::kind_name(int kind) const {
  return name_among(kind_names, kind, "kind");
}

std::string GameDescription::number_name(int number) const {
  return name_among(number_names, number, "number");
}

std::vector<Symmetry> GameDescription::maps() const {
  const Symmetry same;
  const Axis upwards{-1, 0, rows - 1};
  const Axis leftwards{0, -1, columns - 1};
  std::vector<Symmetry> declared;
  if ((symmetries & kMirrorColumns) != 0) declared.push_back({same.row, leftwards});
  if ((symmetries & kMirrorRows) != 0) declared.push_back({upwards, same.column});
  if ((symmetries & kTranspose) != 0) declared.push_back({same.column, same.row});
  if ((symmetries & kHalfTurn) != 0) declared.push_back({upwards, leftwards});

  std::vector<Symmetry> all{same};
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const Symmetry& step : declared) {
      const Symmetry next{after(step.row, all[i]), after(step.column, all[i])};
      if (std::ranges::count(all, turn_of(next), turn_of) == 0) all.push_back(next);
    }
  }
  return all;
}

GameDescription GameDescription::of_features(std::vector<Feature> features) {
  GameDescription description;
  for (const Feature& feature : features) description.number_names.push_back(feature.name);
  description.number_names.emplace_back("ToMove");
  description.numbers = static_cast<int>(description.number_names.size());
  description.features = std::move(features);
  return description;
}

}  // namespace evomcts
