#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "games/rules/game.hpp"

// What games on a square grid share. Rows and columns count from 0.
namespace evomcts {

/// "a1" for row 0 and column 0; the letter is the column.
std::string square_name(int row, int column);

/// A position in which each square holds one character: 'x' for the first side's piece, 'o' for the
/// second's, '.' for none and '#' for a blocked square.
struct Diagram {
  /// Where row 0 is drawn, and for Slanted also that each row starts further right.
  enum class Style : std::uint8_t { Downwards, Upwards, Slanted };

  std::vector<std::string> rows;
  Side to_move = Side::First;

  static constexpr char piece_of(Side side) { return side == Side::First ? 'x' : 'o'; }

  /// From the pieces of the side to move and of its opponent, as the bits row * columns + column.
  static Diagram of(int rows, int columns, std::uint64_t own, std::uint64_t enemy, Side to_move);

  /// The rows from row 0, joined by '/', then a space and the side to move: "x../.o./... x".
  [[nodiscard]] std::string text() const;
  /// For a terminal, with the letters and numbers of square_name().
  [[nodiscard]] std::string picture(Style style = Style::Downwards) const;
  /// Throws an InputError unless the text is such a diagram, of this shape, in these characters.
  static Diagram parse(std::string_view text, int rows, int columns,
                       std::string_view characters = "xo.");
};

/// The flag "FAMILY(row,column)", whose meaning is "the square at row R, column C PREDICATE".
Feature square_flag(std::string_view family, std::string_view predicate, int row, int column,
                    int plane, int bit);

/// The flags IsFriendlyPiece and IsEmptySquare of a board whose squares are the bits
/// row * columns + column of these two planes. They make patterns possible.
std::vector<Feature> square_flags(int rows, int columns, int friendly_plane, int empty_plane);

/// A board whose cells are empty, own or enemy, as write_cells() fills it.
GameDescription plain_board(int rows, int columns, std::uint32_t symmetries);

/// The eight rotations and reflections of a square board.
std::vector<Symmetry> square_symmetries(int size);
/// The board as it is, and with left and right exchanged.
std::vector<Symmetry> mirror_symmetries(int columns);

/// The counts of Benbassat & Sipper's Table VI, from these slots.
std::vector<Feature> piece_counts(int friendly, int enemy, int difference, int mobility);

}  // namespace evomcts
