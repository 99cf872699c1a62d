#pragma once

#include "base/options.hpp"
#include "games/rules/board.hpp"
#include "games/rules/game.hpp"

namespace evomcts {

/// Connect Four on seven columns of six cells. A move is the cell that the disc lands on, because a
/// column means something else at each height.
class Connect4 {
 public:
  static constexpr int kRows = 6;
  static constexpr int kColumns = 7;

  static Connect4 start(const Options& /*options*/) { return {}; }

  [[nodiscard]] Side to_move() const { return to_move_; }
  [[nodiscard]] MoveBits<1> moves() const { return {{playable_}}; }

  void play(Move move) {
    const std::uint64_t discs = own_ | bit(move);
    own_ = enemy_;
    enemy_ = discs;
    to_move_ = opponent(to_move_);
    // The carry lifts the column's playable cell by one.
    playable_ = (playable_ + bit(move)) & kCells;
    if (has_four(discs)) [[unlikely]] {
      playable_ = 0;
    }
  }

  [[nodiscard]] Winner winner() const {
    return has_four(enemy_) ? win_for(opponent(to_move_)) : Winner::Draw;
  }

  /// The column, "1" to "7".
  static std::string notation(Move move);
  [[nodiscard]] static std::vector<Symmetry> symmetries() { return mirror_symmetries(kColumns); }
  /// A Diagram whose row 0 is the top. Either colour may have begun.
  [[nodiscard]] Diagram diagram() const;
  [[nodiscard]] std::string fen() const { return diagram().text(); }
  [[nodiscard]] std::string picture() const;
  void set_up(std::string_view text);

  [[nodiscard]] int mobility(Side /*side*/) const { return std::popcount(playable_); }
  /// 1000 for a win, 500 for a win that the threats on the board force within two plies, and less
  /// for lasting threats and for discs on many lines.
  [[nodiscard]] float evaluate(Side side) const;

  /// Row 0 is the top.
  static GameDescription description() {
    return plain_board(kRows, kColumns, GameDescription::kMirrorColumns);
  }
  void observe(Side side, std::uint8_t* cells, float* numbers) const;
  static MoveCells move_cells(Move move) {
    return {.to = static_cast<int>((kRows - 1 - move % kStride) * kColumns + move / kStride)};
  }

  static std::vector<Feature> features();
  [[nodiscard]] float number(int slot) const;
  [[nodiscard]] std::uint64_t plane(int slot) const;

 private:
  // A column takes seven bits, from the bottom up. The seventh stays clear, so no line wraps round.
  static constexpr int kStride = kRows + 1;
  static constexpr std::uint64_t kColumn = bit(kRows) - 1;
  static constexpr std::uint64_t kBottom = (bit(kStride * kColumns) - 1) / (bit(kStride) - 1);
  static constexpr std::uint64_t kCells = kBottom * kColumn;

  static constexpr int cell_at(int row, int column) { return column * kStride + kRows - 1 - row; }

  static constexpr bool has_four(std::uint64_t discs) {
    const auto fours = [discs](int step) {
      const std::uint64_t pairs = discs & (discs >> step);
      return pairs & (pairs >> 2 * step);
    };
    return (fours(1) | fours(kStride - 1) | fours(kStride) | fours(kStride + 1)) != 0;
  }

  [[nodiscard]] std::uint64_t empty() const { return kCells & ~(own_ | enemy_); }
  /// The cells that tend to fall to the side to move as the board fills up: the first, third and
  /// fifth from the bottom if it began the game, or else the others.
  [[nodiscard]] std::uint64_t own_parity() const {
    return (kBottom * 0b010101) << (std::popcount(own_ | enemy_) & 1);
  }
  /// The empty cells that would give these discs a four.
  [[nodiscard]] std::uint64_t threats(std::uint64_t discs) const;
  /// The lines of four in which `discs` could still win, each counted once for each of its discs.
  static int open_lines(std::uint64_t discs, std::uint64_t blockers);
  [[nodiscard]] int lead_of_mover() const;

  std::uint64_t own_ = 0;
  std::uint64_t enemy_ = 0;
  /// None once the game is over.
  std::uint64_t playable_ = kBottom;
  Side to_move_ = Side::First;
};

}  // namespace evomcts
