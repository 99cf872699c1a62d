#include "gp/trees/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/text.hpp"

namespace evomcts::gp {

Grid::Grid(std::span<const Feature> features, std::span<const Symmetry> symmetries) {
  for (int own = 0; own < std::ssize(features); ++own) {
    const Feature& feature = features[own];
    if (feature.kind != Feature::Kind::Flag || !feature.name.starts_with("IsFriendlyPiece("))
      continue;
    const std::string place = feature.name.substr(feature.name.find('('));
    const std::vector<std::string> numbers = split(place, "(,)");
    const auto empty = std::ranges::find(features, "IsEmptySquare" + place, &Feature::name);
    if (numbers.size() != 2 || empty == features.end()) continue;

    const std::array planes{feature.slot, empty->slot};
    if (!squares_.empty() && planes != planes_) {
      squares_.clear();
      return;
    }
    planes_ = planes;
    squares_.push_back({std::atoi(numbers[0].c_str()), std::atoi(numbers[1].c_str()), own,
                        static_cast<int>(empty - features.begin())});
  }

  const auto add_map = [&](const Symmetry& symmetry) {
    std::vector<int>& map = maps_.emplace_back();
    for (const Square& from : squares_) {
      map.push_back(
          find(symmetry.row.of(from.row, from.column), symmetry.column.of(from.row, from.column)));
    }
  };
  add_map({});
  std::ranges::for_each(symmetries, add_map);
}

std::vector<Pattern> Grid::images(const Pattern& pattern) const {
  std::set<Pattern> images;
  for (const std::vector<int>& map : maps_) {
    std::set<Cell> cells;
    for (const Cell cell : pattern) cells.insert({map[cell.square], cell.holds});
    if (cells.begin()->square >= 0) images.emplace(cells.begin(), cells.end());
  }
  return {images.begin(), images.end()};
}

std::vector<Grid::Test> Grid::tests(const Pattern& pattern) const {
  std::vector<Test> tests;
  for (const auto [square, holds] : pattern) {
    if (holds != Cell::Holds::Empty)
      tests.push_back({squares_[square].own, holds == Cell::Holds::Own});
    if (holds != Cell::Holds::Own)
      tests.push_back({squares_[square].empty, holds == Cell::Holds::Empty});
  }
  return tests;
}

std::string Grid::name(Cell cell) const {
  constexpr std::array kNames{"Own", "Enemy", "Empty"};
  const Square& square = squares_[cell.square];
  return fmt::format("{}({},{})", kNames.at(static_cast<int>(cell.holds)), square.row,
                     square.column);
}

int Grid::find(int row, int column) const {
  for (int i = 0; i < size(); ++i) {
    if (squares_[i].row == row && squares_[i].column == column) return i;
  }
  return -1;
}

}  // namespace evomcts::gp
