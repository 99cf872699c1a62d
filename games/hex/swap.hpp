#pragma once

#include <variant>

#include "games/hex/hex.hpp"

namespace evomcts {

/// Hex with the swap rule: the second side may answer the first stone by taking it over. The stone
/// then changes its colour and is mirrored in the long diagonal, and the first side moves again.
///
/// It is a type of its own so that the playouts of plain Hex pay nothing for it. Its features and
/// its description are those of Hex, so a player of either game plays the other.
class SwapHex : public Hex {
 public:
  static constexpr Move kSwap = HexBoard::kMaxCells;
  static constexpr Move kForcedPlayouts = kSwap;

  /// How far a game is through its first two moves.
  class Opening {
   public:
    explicit Opening(const HexBoard& board);

    [[nodiscard]] bool may_swap() const { return stage_ == Stage::OneStone; }
    void note(Move move) {
      if (stage_ == Stage::NoStone) first_ = move;
      stage_ = stage_ == Stage::NoStone ? Stage::OneStone : Stage::Over;
    }
    /// The board after the swap.
    [[nodiscard]] Hex swapped() const;
    /// The swap looks like the move that it amounts to: the same stone on an empty board.
    [[nodiscard]] HexView view() const { return HexBoard(size_, Side::First).view(first_); }

   private:
    enum class Stage : std::uint8_t { NoStone, OneStone, Over };

    int size_;
    Move first_ = 0;
    Stage stage_ = Stage::Over;
  };

  class Playout {
   public:
    struct Moves {
      std::span<const std::uint16_t> cells;
      bool swap;

      [[nodiscard]] std::uint32_t size() const { return cells.size() + (swap ? 1 : 0); }
      Move operator[](std::uint32_t index) const {
        return index < cells.size() ? cells[index] : kSwap;
      }
    };

    explicit Playout(const SwapHex& position) : stones_(position), opening_(position.opening_) {}

    [[nodiscard]] Side to_move() const { return stones_.to_move(); }
    [[nodiscard]] Moves moves() const { return {stones_.moves(), opening_.may_swap()}; }
    void play(Move move) {
      if (move == kSwap) [[unlikely]] {
        stones_ = Hex::Playout(opening_.swapped());
      } else {
        stones_.play(move);
      }
      opening_.note(move);
    }
    [[nodiscard]] HexView view(Move move) const {
      return move == kSwap ? opening_.view() : stones_.view(move);
    }
    [[nodiscard]] Winner winner() const { return stones_.winner(); }

   private:
    Hex::Playout stones_;
    Opening opening_;
  };

  explicit SwapHex(const Hex& position) : Hex(position), opening_(board()) {}

  [[nodiscard]] Cells moves() const {
    Cells cells = Hex::moves();
    if (opening_.may_swap()) cells.words[kSwap / 64] |= bit(kSwap % 64);
    return cells;
  }

  void play(Move move) {
    if (move == kSwap) [[unlikely]] {
      Hex::operator=(opening_.swapped());
    } else {
      Hex::play(move);
    }
    opening_.note(move);
  }

  [[nodiscard]] static std::string notation(Move move) {
    return move == kSwap ? "swap" : Hex::notation(move);
  }
  /// Also takes "swap-pieces", as SGF and GTP have it.
  [[nodiscard]] std::optional<Move> parse(std::string_view text) const;
  /// The swap is open on a board with one stone, which is the first side's.
  void set_up(std::string_view text);

  [[nodiscard]] MoveCells move_cells(Move move) const {
    return move == kSwap ? MoveCells() : Hex::move_cells(move);
  }
  [[nodiscard]] HexView view(Move move) const {
    return move == kSwap ? opening_.view() : Hex::view(move);
  }
  [[nodiscard]] Playout playout_state() const { return Playout(*this); }

 private:
  Opening opening_;
};

std::variant<Hex, SwapHex> start_hex(Options options);

}  // namespace evomcts
