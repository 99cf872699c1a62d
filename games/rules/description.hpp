#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/features.hpp"
#include "games/rules/contest.hpp"

namespace evomcts {

/// What can be seen of a game's positions: a board of cells, or numbers, or both. It is the same in
/// every position, and it is all that a learnt value knows of the game.
struct GameDescription {
  /// Which cells touch. A hex touches (row, column +- 1), (row +- 1, column), (row - 1, column + 1)
  /// and (row + 1, column - 1).
  enum class Grid : std::uint8_t { Squares, Hexes };

  // Maps of the observed board that leave every position's value as it is. They combine.
  static constexpr std::uint32_t kMirrorColumns = 1;
  static constexpr std::uint32_t kMirrorRows = 2;
  static constexpr std::uint32_t kTranspose = 4;
  static constexpr std::uint32_t kHalfTurn = 8;

  /// A cell is row * columns + column, and holds a kind from 0 to kinds - 1, where 0 is empty.
  int rows = 0;
  int columns = 0;
  int kinds = 0;
  int numbers = 0;
  Grid grid = Grid::Squares;
  std::uint32_t symmetries = 0;
  /// Either may be left empty.
  std::vector<std::string> kind_names{};
  std::vector<std::string> number_names{};
  /// Games leave this empty. For one that does not describe itself, these features stand in as its
  /// numbers, followed by one that is 1 if the observer is to move.
  std::vector<Feature> features{};
  /// Games leave this too. It is filled in from their rules.
  Contest contest{};

  [[nodiscard]] int cells() const { return rows * columns; }
  /// The game's own name for it, or else "kind2" and "number2".
  [[nodiscard]] std::string kind_name(int kind) const;
  [[nodiscard]] std::string number_name(int number) const;
  /// Every map that the symmetries give in any combination, each once, the identity first.
  [[nodiscard]] std::vector<Symmetry> maps() const;

  /// For a game that has features but no description.
  static GameDescription of_features(std::vector<Feature> features);
};

/// Where a move starts and ends, on the board that its mover observes.
struct MoveCells {
  static constexpr int kNone = -1;

  int from = kNone;
  int to = kNone;
};

}  // namespace evomcts
