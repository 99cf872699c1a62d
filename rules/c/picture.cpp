#include <fmt/core.h>

#include <algorithm>

#include "rules/board.hpp"
#include "rules/c/c_game.hpp"

namespace evomcts {
namespace {

/// How rows and columns are labelled: from 0, or as in "a1" with row 1 at the top or the bottom.
enum class Labels : std::uint8_t { Indices, Downwards, Upwards };

/// Letters are used only if the first player's opening moves show that the notation agrees.
Labels labels_of(const CGame& start, const GameDescription& board) {
  if (start.to_move() != Side::First || board.columns > 26) return Labels::Indices;
  for (const Labels labels : {Labels::Downwards, Labels::Upwards}) {
    const auto agrees = [&](Move move) {
      const int cell = start.move_cells(move).to;
      const int row = cell / board.columns;
      const std::string name =
          square_name(labels == Labels::Upwards ? board.rows - 1 - row : row, cell % board.columns);
      return cell != MoveCells::kNone && start.notation(move).find(name) != std::string::npos;
    };
    if (std::ranges::all_of(start.moves(), agrees)) return labels;
  }
  return Labels::Indices;
}

std::string symbol_of(const GameDescription& board, int kind) {
  if (kind == 0) return ".";
  if (board.kinds == 3) return kind == 1 ? "x" : "o";
  return std::to_string(kind);
}

std::string draw_board(const GameDescription& board, const std::uint8_t* cells, Labels labels) {
  const bool lettered = labels != Labels::Indices;
  const std::size_t width =
      1 + std::to_string(std::max(board.kinds, lettered ? 0 : board.columns) - 1).size();
  std::string text = "   ";
  for (int column = 0; column < board.columns; ++column) {
    const std::string label = lettered ? std::string(1, 'a' + column) : std::to_string(column);
    text += fmt::format("{:>{}}", label, width);
  }
  for (int row = 0; row < board.rows; ++row) {
    const int label = labels == Labels::Upwards ? board.rows - row : row + (lettered ? 1 : 0);
    const std::size_t slant = board.grid == GameDescription::Grid::Hexes ? row * width / 2 : 0;
    text += fmt::format("\n{:>{}}", label, 3 + slant);
    for (int column = 0; column < board.columns; ++column)
      text += fmt::format("{:>{}}", symbol_of(board, *cells++), width);
  }
  for (int kind = 1; kind < std::ssize(board.kind_names); ++kind) {
    text += fmt::format("{}{} {}", kind == 1 ? "\nFor the first player: " : ", ",
                        symbol_of(board, kind), board.kind_names[kind]);
  }
  return text + "\n";
}

}  // namespace

std::string CGame::picture() const {
  const GameDescription& board = rules_->outline.description;
  std::vector<std::uint8_t> cells(board.cells());
  std::vector<float> numbers(board.numbers);
  observe(Side::First, cells.data(), numbers.data());
  std::string text =
      cells.empty() ? "" : draw_board(board, cells.data(), labels_of(CGame(rules_), board));
  for (int i = 0; i < board.numbers; ++i)
    text += fmt::format("{}: {}\n", board.number_name(i), numbers[i]);
  return text;
}

}  // namespace evomcts
