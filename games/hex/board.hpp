#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "games/rules/game.hpp"

namespace evomcts {

/// The 18 cells within two steps of a move, as its mover sees them: what Hex formulas read.
class HexView {
 public:
  enum Number : std::uint8_t { FriendlyStones, EnemyStones, StoneLead };
  /// Each plane holds two things, one in its low half and one in its high half: friendly and
  /// enemy stones; occupied and empty cells; a friendly and an enemy contact.
  enum Plane : std::uint8_t { Stones, Occupancy, Contacts };
  static constexpr int kHighHalf = 32;

  /// The bit of the cell this far from the move.
  static constexpr int bit_at(int row, int column) { return 5 * (row + 2) + column + 2; }
  /// Of the 5 by 5 window, the cells one or two steps from its centre.
  static constexpr std::uint64_t kNear = 0b00111'01111'11011'11110'11100;

  HexView() = default;
  /// The friendly window in the low half, the enemy's in the high half.
  explicit HexView(std::uint64_t window) : stones_(window & (kNear | kNear << kHighHalf)) {}

  [[nodiscard]] float number(int slot) const {
    if (slot == FriendlyStones) return std::popcount(friendly());
    if (slot == EnemyStones) return std::popcount(enemy());
    return std::popcount(friendly()) - std::popcount(enemy());
  }

  [[nodiscard]] std::uint64_t plane(int slot) const {
    if (slot == Stones) return stones_;
    if (slot == Contacts) return contact(friendly()) | contact(enemy()) << kHighHalf;
    const std::uint64_t occupied = friendly() | enemy();
    return occupied | (occupied ^ kNear) << kHighHalf;
  }

 private:
  /// The six neighbours lie among 11 consecutive bits of the window.
  static constexpr int kRingStart = 7;
  static constexpr std::uint32_t kRing = 0b11'001'01'00'11;
  /// For each set of neighbours, whether it falls into two or more runs.
  static const std::array<bool, kRing + 1> kIsContact;

  static std::uint64_t contact(std::uint32_t stones) {
    return static_cast<std::uint64_t>(kIsContact[stones >> kRingStart & kRing]);
  }
  [[nodiscard]] std::uint32_t friendly() const { return static_cast<std::uint32_t>(stones_); }
  [[nodiscard]] std::uint32_t enemy() const { return stones_ >> kHighHalf; }

  std::uint64_t stones_ = 0;
};

/// The stones of a Hex position, and the side to move. The cell in row r and column c touches
/// (r, c - 1), (r, c + 1), (r - 1, c), (r - 1, c + 1), (r + 1, c - 1) and (r + 1, c).
///
/// The board is kept twice, as each side sees it: the second side's copy is transposed, so that
/// both join their first and last rows.
class HexBoard {
 public:
  static constexpr int kMaxSize = 19;
  static constexpr int kMaxCells = kMaxSize * kMaxSize;

  /// A move is its cell, whatever the size of the board and whoever plays it.
  static constexpr Move cell_at(int row, int column) { return row * kMaxSize + column; }

  HexBoard(int size, Side to_move);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] Side to_move() const { return to_move_; }

  void place(Side side, Move cell) {
    const int own = index_of(side);
    const int row = kRowOf[cell][own] + kMargin;
    const int column = kRowOf[cell][1 - own] + kMargin;
    rows_[own][row] |= bit(column);
    rows_[1 - own][column] |= bit(row + HexView::kHighHalf);
  }

  void play(Move cell) {
    place(to_move_, cell);
    to_move_ = opponent(to_move_);
  }

  [[nodiscard]] bool holds(Side side, Move cell) const {
    const int own = index_of(side);
    return (rows_[own][kRowOf[cell][own] + kMargin] & bit(kRowOf[cell][1 - own] + kMargin)) != 0;
  }

  [[nodiscard]] HexView view(Move cell) const {
    constexpr std::uint64_t kFiveColumns = 0x1f'0000'001f;
    const int own = index_of(to_move_);
    const std::uint64_t* top = &rows_[own][kRowOf[cell][own]];
    const int left = kRowOf[cell][1 - own];
    // The rows are stacked where they lie, which may wrap around, and moved into place together.
    const std::uint64_t columns = kFiveColumns << left;
    std::uint64_t window = 0;
    for (int row = 4; row >= 0; --row) window = std::rotl(window, 5) | (top[row] & columns);
    return HexView(std::rotr(window, left));
  }

  /// The side's stones and its opponent's in a row as it sees it, from bit 0. The edge follows.
  [[nodiscard]] std::array<std::uint64_t, 2> row_seen_by(Side side, int row) const {
    const std::uint64_t stones = rows_[index_of(side)][row + kMargin] >> kMargin;
    return {stones, stones >> HexView::kHighHalf};
  }

  [[nodiscard]] bool connects(Side side) const;
  /// The fewest stones that the side must add to connect; size * size if it no longer can.
  [[nodiscard]] int distance(Side side) const;

  /// A draw while neither side connects.
  [[nodiscard]] Winner winner() const {
    if (connects(Side::First)) return Winner::First;
    return connects(Side::Second) ? Winner::Second : Winner::Draw;
  }

 private:
  /// Cells beyond each edge, which hold stones of the edge's owner.
  static constexpr int kMargin = 2;

  /// A cell's row as each side sees it. The row of one side is the column of the other.
  static const std::array<std::array<std::uint8_t, 2>, kMaxCells> kRowOf;

  /// In each row the viewer's stones fill the low half, and the opponent's the high half.
  std::array<std::array<std::uint64_t, kMaxSize + 2 * kMargin>, 2> rows_{};
  int size_;
  Side to_move_;
};

}  // namespace evomcts
