#include "games/rules/board.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts {

std::string square_name(int row, int column) {
  return fmt::format("{}{}", static_cast<char>('a' + column), row + 1);
}

Diagram Diagram::of(int rows, int columns, std::uint64_t own, std::uint64_t enemy, Side to_move) {
  Diagram diagram{std::vector(rows, std::string(columns, '.')), to_move};
  for (int square = 0; square < rows * columns; ++square) {
    char& piece = diagram.rows[square / columns][square % columns];
    if ((own & bit(square)) != 0) piece = piece_of(to_move);
    if ((enemy & bit(square)) != 0) piece = piece_of(opponent(to_move));
  }
  return diagram;
}

std::string Diagram::text() const {
  return fmt::format("{} {}", fmt::join(rows, "/"), piece_of(to_move));
}

std::string Diagram::picture(Style style) const {
  std::string text = "  ";
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    text += {' ', static_cast<char>('a' + column)};
  }
  for (std::size_t line = 0; line < rows.size(); ++line) {
    const std::size_t row = style == Style::Upwards ? rows.size() - 1 - line : line;
    text += fmt::format("\n{:>{}} {}", row + 1, style == Style::Slanted ? 2 + row : 2,
                        fmt::join(rows[row], " "));
  }
  return text + "\n";
}

Diagram Diagram::parse(std::string_view text, int rows, int columns, std::string_view characters) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("position '{}'", text), cause);
  };
  const std::vector<std::string> fields = split(lower_case(text));
  if (fields.size() != 2 || (fields[1] != "x" && fields[1] != "o")) {
    refuse("expected rows joined by '/', a space, and x or o for the side to move");
  }
  Diagram diagram{split(fields[0], "/"), fields[1] == "x" ? Side::First : Side::Second};
  if (std::ssize(diagram.rows) != rows) {
    refuse(fmt::format("expected {} rows, not {}", rows, diagram.rows.size()));
  }
  for (int row = 0; row < rows; ++row) {
    const std::string& squares = diagram.rows[row];
    if (std::ssize(squares) != columns ||
        squares.find_first_not_of(characters) != std::string::npos) {
      refuse(fmt::format("row {} must be {} characters out of '{}'", row + 1, columns, characters));
    }
  }
  return diagram;
}

Feature square_flag(std::string_view family, std::string_view predicate, int row, int column,
                    int plane, int bit) {
  return Feature::flag(fmt::format("{}({},{})", family, row, column),
                       fmt::format("the square at row {}, column {} {}", row, column, predicate),
                       plane, bit);
}

std::vector<Feature> square_flags(int rows, int columns, int friendly_plane, int empty_plane) {
  std::vector<Feature> flags;
  for (int square = 0; square < rows * columns; ++square) {
    const auto [row, column] = std::div(square, columns);
    flags.push_back(square_flag("IsFriendlyPiece", "holds a piece of the side to move", row, column,
                                friendly_plane, square));
    flags.push_back(square_flag("IsEmptySquare", "is empty", row, column, empty_plane, square));
  }
  return flags;
}

GameDescription plain_board(int rows, int columns, std::uint32_t symmetries) {
  return {.rows = rows,
          .columns = columns,
          .kinds = 3,
          .symmetries = symmetries,
          .kind_names = {"empty", "own", "enemy"}};
}

std::vector<Symmetry> square_symmetries(int size) {
  using Axis = Symmetry::Axis;
  std::vector<Symmetry> all;
  for (const Axis down : {Axis{1, 0, 0}, Axis{-1, 0, size - 1}}) {
    for (const Symmetry mirror : mirror_symmetries(size)) {
      all.insert(all.end(), {{down, mirror.column}, {mirror.column, down}});
    }
  }
  return all;
}

std::vector<Symmetry> mirror_symmetries(int columns) {
  return {{}, {.column = {0, -1, columns - 1}}};
}

std::vector<Feature> piece_counts(int friendly, int enemy, int difference, int mobility) {
  return {
      Feature::number("EnemyManCount", "the opponent's pieces", enemy),
      Feature::number("FriendlyManCount", "the pieces of the side to move", friendly),
      // The paper's terminals come from checkers, where kings make this one differ.
      Feature::number("FriendlyPieceCount", "the same as FriendlyManCount", friendly),
      Feature::number("ManCount", "FriendlyManCount - EnemyManCount", difference),
      Feature::number("Mobility", "the moves of the side to move, a pass not counted", mobility),
  };
}

}  // namespace evomcts
