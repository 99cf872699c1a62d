#pragma once

#include <evomcts.hpp>

namespace evomcts {

/// Breakthrough on 8x8 squares. A pawn steps forward, straight or diagonally, and takes only
/// diagonally. A side wins by reaching the far row, or by leaving the other without a move.
///
/// The board is kept as the side to move sees it, heading for row 7, so that one formula serves
/// both sides. A square is the bit 8 * row + column, and a move is 64 * direction + its target.
class Breakthrough {
 public:
  Side to_move() const { return side_; }

  MoveBits<3> moves() const {
    if ((enemy_ & kFirstRow) != 0) return {};
    return {{steps_left(own_) & ~own_, own_ << 8 & empty(), steps_right(own_) & ~own_}};
  }

  void play(Move move) {
    const std::uint64_t moved = own_ ^ bit(origin(move)) ^ bit(target(move));
    own_ = turned(enemy_ & ~moved);
    enemy_ = turned(moved);
    side_ = opponent(side_);
  }

  Winner winner() const { return win_for(opponent(side_)); }

  /// "a2a3", in the rows of the first side.
  std::string notation(Move move) const {
    const auto name = [&](int square) {
      return square_name(side_ == Side::First ? square / 8 : 7 - square / 8, square % 8);
    };
    return name(origin(move)) + name(target(move));
  }

  std::vector<Feature> features() const {
    std::vector<Feature> all = square_flags(8, 8, 0, 1);
    all.insert(
        all.end(),
        {Feature::number("PawnLead", "the pawns of the side to move, less the opponent's",
                         PawnLead),
         Feature::number("OwnFront", "the rows that its foremost pawn has gone", OwnFront),
         Feature::number("EnemyFront", "the same for the opponent", EnemyFront),
         Feature::number("Captures", "the enemy pawns that it can take", Captures),
         Feature::number("FreeCaptures", "those of them that are not guarded", FreeCaptures)});
    return all;
  }

  float number(int slot) const {
    switch (slot) {
      case PawnLead: return std::popcount(own_) - std::popcount(enemy_);
      case OwnFront: return front(own_);
      case EnemyFront: return front(turned(enemy_));
      case Captures: return std::popcount(attacks(own_) & enemy_);
      default: return std::popcount(attacks(own_) & enemy_ & ~turned(attacks(turned(enemy_))));
    }
  }
  std::uint64_t plane(int slot) const { return slot == 0 ? own_ : empty(); }

  // The rest is optional. A score serves alpha-beta and the score-based rewards.
  float score(Side side) const { return std::popcount(side == side_ ? own_ : enemy_); }
  std::vector<Symmetry> symmetries() const { return mirror_symmetries(8); }

  std::string picture() const {
    const bool first = side_ == Side::First;
    return Diagram::of(8, 8, first ? own_ : turned(own_), first ? enemy_ : turned(enemy_), side_)
        .picture(Diagram::Style::Upwards);
  }

 private:
  enum Number { PawnLead, OwnFront, EnemyFront, Captures, FreeCaptures };

  static constexpr std::uint64_t kFirstRow = 0xff;
  static constexpr std::uint64_t kFirstColumn = 0x0101010101010101;

  static int target(Move move) { return move % 64; }
  static int origin(Move move) { return target(move) - 7 - move / 64; }
  static int front(std::uint64_t pawns) { return (std::bit_width(pawns | 1) - 1) / 8; }

  static std::uint64_t turned(std::uint64_t squares) { return __builtin_bswap64(squares); }
  static std::uint64_t steps_left(std::uint64_t pawns) { return (pawns & ~kFirstColumn) << 7; }
  static std::uint64_t steps_right(std::uint64_t pawns) { return pawns << 9 & ~kFirstColumn; }
  static std::uint64_t attacks(std::uint64_t pawns) {
    return steps_left(pawns) | steps_right(pawns);
  }

  std::uint64_t empty() const { return ~(own_ | enemy_); }

  std::uint64_t own_ = 0xffff;
  std::uint64_t enemy_ = turned(own_);
  Side side_ = Side::First;
};

}  // namespace evomcts
