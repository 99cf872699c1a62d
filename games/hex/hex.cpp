#include "games/hex/hex.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "games/rules/cells.hpp"

namespace evomcts {
namespace {

template <class Visit>
void for_each_cell(int size, Visit visit) {
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      visit(row, column, HexBoard::cell_at(row, column));
    }
  }
}

}  // namespace

Hex::Hex(const HexBoard& board) : board_(board) {
  for_each_cell(board.size(), [&](int /*row*/, int /*column*/, Move cell) {
    if (board.holds(Side::First, cell) || board.holds(Side::Second, cell)) return;
    empty_.words[cell / 64] |= bit(cell % 64);
  });
}

Hex Hex::start(Options options) {
  int size = 11;
  options.read("size", size, 3, HexBoard::kMaxSize, "cells along a side of the board");
  return Hex(HexBoard(size, Side::First));
}

std::string Hex::notation(Move cell) {
  return square_name(cell / HexBoard::kMaxSize, cell % HexBoard::kMaxSize);
}

std::optional<Move> Hex::parse(std::string_view text) const {
  const std::optional<NamedSquare> square = square_named(text);
  if (!square || std::max(square->row, square->column) >= board_.size()) return std::nullopt;
  const Move cell = HexBoard::cell_at(square->row, square->column);
  return (moves().words[cell / 64] & bit(cell % 64)) != 0 ? std::optional(cell) : std::nullopt;
}

Customs Hex::customs() {
  const auto mirrored = [](std::string_view move) {
    const std::optional<NamedSquare> square = square_named(move);
    if (!square || square->row >= HexBoard::kMaxSize) return std::string(move);
    const auto [across, down] = *square;
    return square_name(down, across);
  };
  // Little Golem leaves the game's number out.
  return {.sgf_number = 11,
          .owns_bare_sgf = true,
          .sgf_has_digits = true,
          .with_sides_swapped = mirrored};
}

Diagram Hex::diagram() const {
  const int size = board_.size();
  Diagram diagram{std::vector(size, std::string(size, '.')), to_move()};
  for_each_cell(size, [&](int row, int column, Move cell) {
    for (const Side side : {Side::First, Side::Second}) {
      if (board_.holds(side, cell)) diagram.rows[row][column] = Diagram::piece_of(side);
    }
  });
  return diagram;
}

void Hex::set_up(std::string_view text) {
  const int size = board_.size();
  const Diagram diagram = Diagram::parse(text, size, size);
  HexBoard board(size, diagram.to_move);
  for_each_cell(size, [&](int row, int column, Move cell) {
    for (const Side side : {Side::First, Side::Second}) {
      if (diagram.rows[row][column] == Diagram::piece_of(side)) board.place(side, cell);
    }
  });
  if (board.connects(diagram.to_move)) {
    throw InputError(fmt::format("position '{}'", text), "the side to move has already won");
  }
  *this = Hex(board);
}

GameDescription Hex::description() const {
  GameDescription board = plain_board(board_.size(), board_.size(), GameDescription::kHalfTurn);
  board.grid = GameDescription::Grid::Hexes;
  return board;
}

void Hex::observe(Side side, std::uint8_t* cells, float* /*numbers*/) const {
  write_cells(board_.size(), board_.size(), cells,
              [&](int row) { return board_.row_seen_by(side, row); });
}

MoveCells Hex::move_cells(Move cell) const {
  int row = cell / HexBoard::kMaxSize;
  int column = cell % HexBoard::kMaxSize;
  if (to_move() == Side::Second) std::swap(row, column);
  return {.to = row * board_.size() + column};
}

std::vector<Feature> Hex::features() {
  constexpr int kHigh = HexView::kHighHalf;
  std::vector<Feature> list =
      piece_counts(HexView::FriendlyStones, HexView::EnemyStones, HexView::StoneLead, 0);
  // Every move leaves the same mobility, and its value would depend on the size.
  std::erase_if(list, [](const Feature& feature) { return feature.name == "Mobility"; });
  for (Feature& count : list) count.meaning += ", within two steps of the move";

  list.push_back(Feature::flag("IsFriendlyContact",
                               "the move's neighbours hold two or more runs of the mover's stones",
                               HexView::Contacts, 0));
  list.push_back(Feature::flag(
      "IsEnemyContact", "the move's neighbours hold two or more runs of the opponent's stones",
      HexView::Contacts, kHigh));

  const auto add_family = [&](std::string_view family, std::string_view predicate, int plane,
                              int half) {
    for (int row = -2; row <= 2; ++row) {
      for (int column = -2; column <= 2; ++column) {
        const int index = HexView::bit_at(row, column);
        if ((HexView::kNear & bit(index)) == 0) continue;
        list.push_back(square_flag(family, predicate, row, column, plane, half + index));
      }
    }
  };
  add_family("IsEmptySquare", "from the move is empty", HexView::Occupancy, kHigh);
  add_family("IsFriendlyPiece", "from the move is the mover's", HexView::Stones, 0);
  add_family("IsEnemyPiece", "from the move is the opponent's", HexView::Stones, kHigh);
  add_family("IsManPiece", "from the move is taken", HexView::Occupancy, 0);
  return list;
}

std::vector<Symmetry> Hex::symmetries() {
  std::vector<Symmetry> all;
  Symmetry turned;
  for (int sixth = 0; sixth < 6; ++sixth) {
    all.insert(all.end(), {turned, {turned.column, turned.row}});
    const auto [row, column] = turned;
    turned = {{row.by_row + column.by_row, row.by_column + column.by_column, 0},
              {-row.by_row, -row.by_column, 0}};
  }
  return all;
}

}  // namespace evomcts
