#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/options.hpp"
#include "games/hex/board.hpp"
#include "games/rules/board.hpp"

namespace evomcts {

/// Hex without the swap rule. The first side joins the first and last rows, the second the first
/// and last columns.
class Hex {
 public:
  using Cells = MoveBits<round_up(HexBoard::kMaxCells, 64) / 64>;

  /// Plays on until the board is full. A connection cannot be broken or crossed, so the winner
  /// stays the same, and is looked for only once.
  class Playout {
   public:
    explicit Playout(const Hex& position) : board_(position.board_) {
      std::uint32_t count = 0;
      Move first = 0;
      for (std::uint64_t word : position.empty_.words) {
        for (; word != 0; word &= word - 1) put(first + std::countr_zero(word), count++);
        first += 64;
      }
      count_ = count;
    }

    [[nodiscard]] Side to_move() const { return board_.to_move(); }
    /// Good until this state changes or ends.
    [[nodiscard]] std::span<const std::uint16_t> moves() const { return {empty_.data(), count_}; }
    void play(Move cell) {
      put(empty_[--count_], index_[cell]);
      board_.play(cell);
    }
    [[nodiscard]] HexView view(Move cell) const { return board_.view(cell); }

    [[nodiscard]] Winner winner() const {
      if (count_ > 0) return board_.winner();
      // A full board always has a winner.
      return board_.connects(Side::First) ? Winner::First : Winner::Second;
    }

   private:
    void put(Move cell, std::uint32_t index) {
      empty_[index] = cell;
      index_[cell] = index;
    }

    HexBoard board_;
    std::uint32_t count_;
    /// The empty cells in any order, and where each is in that list. The rest is never read.
    std::array<std::uint16_t, HexBoard::kMaxCells> empty_;
    std::array<std::uint16_t, HexBoard::kMaxCells> index_;
  };

  explicit Hex(const HexBoard& board);
  static Hex start(Options options);

  [[nodiscard]] const HexBoard& board() const { return board_; }
  [[nodiscard]] Side to_move() const { return board_.to_move(); }

  /// Looks for a connection, so that play() need not.
  [[nodiscard]] Cells moves() const {
    return board_.connects(opponent(to_move())) ? Cells{} : empty_;
  }

  void play(Move cell) {
    board_.play(cell);
    empty_.words[cell / 64] &= ~bit(cell % 64);
  }

  [[nodiscard]] Winner winner() const { return board_.winner(); }

  [[nodiscard]] static std::string notation(Move cell);
  [[nodiscard]] std::optional<Move> parse(std::string_view text) const;
  [[nodiscard]] static Customs customs();
  [[nodiscard]] Diagram diagram() const;
  [[nodiscard]] std::string fen() const { return diagram().text(); }
  [[nodiscard]] std::string picture() const { return diagram().picture(Diagram::Style::Slanted); }
  void set_up(std::string_view text);

  /// The second side sees the board transposed, so that each joins its first and last rows.
  [[nodiscard]] GameDescription description() const;
  void observe(Side side, std::uint8_t* cells, float* numbers) const;
  [[nodiscard]] MoveCells move_cells(Move cell) const;

  /// The same on every size, so that a formula evolved on one board plays on all.
  [[nodiscard]] static std::vector<Feature> features();
  /// The twelve rotations and reflections of the cells around a move.
  [[nodiscard]] static std::vector<Symmetry> symmetries();
  [[nodiscard]] HexView view(Move cell) const { return board_.view(cell); }

  [[nodiscard]] int mobility(Side /*side*/) const { return empty_.size(); }

  /// How many fewer stones than the opponent the side needs to connect (Mandziuk & Walczak).
  [[nodiscard]] float evaluate(Side side) const {
    return board_.distance(opponent(side)) - board_.distance(side);
  }

  [[nodiscard]] Playout playout_state() const { return Playout(*this); }

 private:
  HexBoard board_;
  Cells empty_;
};

}  // namespace evomcts
