#pragma once

#include <array>
#include <compare>
#include <span>
#include <string>
#include <vector>

#include "base/features.hpp"

namespace evomcts::gp {

/// What a pattern asks of one square.
struct Cell {
  enum class Holds : std::uint8_t { Own, Enemy, Empty };

  /// A place in the Grid.
  int square = 0;
  Holds holds = Holds::Own;

  auto operator<=>(const Cell&) const = default;
};

/// Cells that must all hold.
using Pattern = std::vector<Cell>;

/// The squares that patterns are made of: those with an IsFriendlyPiece and an IsEmptySquare flag.
/// It is empty unless each of the two families lies in one plane.
class Grid {
 public:
  /// A flag, by its place among the features, and the value that it must have.
  struct Test {
    int feature;
    bool wanted;
  };

  Grid() = default;
  Grid(std::span<const Feature> features, std::span<const Symmetry> symmetries);

  [[nodiscard]] int size() const { return static_cast<int>(squares_.size()); }
  /// The slots of the friendly and of the empty squares.
  [[nodiscard]] std::array<int, 2> planes() const { return planes_; }

  /// The pattern and what the symmetries make of it, as far as they differ and lie on the grid.
  /// The images are sorted, and so are the cells of each.
  [[nodiscard]] std::vector<Pattern> images(const Pattern& pattern) const;
  [[nodiscard]] std::vector<Test> tests(const Pattern& pattern) const;
  /// "Own(1,1)".
  [[nodiscard]] std::string name(Cell cell) const;

 private:
  struct Square {
    int row, column;
    /// Places among the features.
    int own, empty;
  };

  /// -1 if it is not on the grid.
  [[nodiscard]] int find(int row, int column) const;

  std::vector<Square> squares_;
  std::array<int, 2> planes_{};
  /// For each symmetry, where it takes each square.
  std::vector<std::vector<int>> maps_;
};

}  // namespace evomcts::gp
