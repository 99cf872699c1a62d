#pragma once

#include "games/chess/attacks.hpp"
#include "games/rules/moves.hpp"

namespace evomcts::chess {

enum class Piece : std::uint8_t { Pawn, Knight, Bishop, Rook, Queen, King };

// A move holds two squares and what a pawn becomes; Piece::Pawn means no promotion. Castling is the
// king's move of two squares.
constexpr Move make_move(int from, int to, Piece promotion = Piece::Pawn) {
  return from | to << 6 | static_cast<int>(promotion) << 12;
}
constexpr int origin_of(Move move) { return move & 63; }
constexpr int target_of(Move move) { return (move >> 6) & 63; }
constexpr Piece promotion_of(Move move) { return static_cast<Piece>(move >> 12); }

/// The pieces as the side to move sees them: its pawns move up, and for Black the ranks are
/// flipped. So no rule is written twice, and none branches on the colour.
struct Board {
  Bitboard own = 0;
  Bitboard enemy = 0;
  Bitboard pawns = 0;
  Bitboard knights = 0;
  /// Bishops and queens.
  Bitboard diagonal = 0;
  /// Rooks and queens.
  Bitboard straight = 0;
  Bitboard kings = 0;
  /// The rooks that may still castle.
  Bitboard castling = 0;
  /// The square behind a pawn that has just moved two, only if taking it there is legal.
  Bitboard en_passant = 0;

  bool operator==(const Board&) const = default;

  [[nodiscard]] Bitboard occupied() const { return own | enemy; }
  [[nodiscard]] int king() const { return first_square(kings & own); }

  /// Of both sides.
  [[nodiscard]] Bitboard pieces(Piece piece) const {
    switch (piece) {
      case Piece::Pawn: return pawns;
      case Piece::Knight: return knights;
      case Piece::Bishop: return diagonal & ~straight;
      case Piece::Rook: return straight & ~diagonal;
      case Piece::Queen: return diagonal & straight;
      default: return kings;
    }
  }

  /// Gives a square its kind of piece, but no owner.
  void put(Piece piece, Bitboard square) {
    if (piece == Piece::Pawn) pawns |= square;
    if (piece == Piece::Knight) knights |= square;
    if (piece == Piece::Bishop || piece == Piece::Queen) diagonal |= square;
    if (piece == Piece::Rook || piece == Piece::Queen) straight |= square;
    if (piece == Piece::King) kings |= square;
  }

  /// Moves a piece of the side to move, over whatever stood there.
  void shift(int from, int to) {
    const Bitboard others = ~(bit(from) | bit(to));
    const auto carry = [&](Bitboard& set) { set = (set & others) | ((set >> from) & 1) << to; };
    carry(pawns);
    carry(knights);
    carry(diagonal);
    carry(straight);
    carry(kings);
    own = (own & others) | bit(to);
    enemy &= others;
  }

  /// As the opponent would see it after a pass.
  [[nodiscard]] Board turned() const {
    return {flip(enemy),    flip(own),      flip(pawns), flip(knights),
            flip(diagonal), flip(straight), flip(kings), flip(castling)};
  }

  /// The enemy pieces that attack a square, if sliders stop at `blockers`.
  [[nodiscard]] Bitboard attackers(int square, Bitboard blockers) const {
    return enemy & ((beside(bit(square)) << 8 & pawns) | (knight_attacks(square) & knights) |
                    (bishop_attacks(square, blockers) & diagonal) |
                    (rook_attacks(square, blockers) & straight) | (king_attacks(square) & kings));
  }

  /// The squares that the enemy attacks, if sliders stop at `blockers`.
  [[nodiscard]] Bitboard attacked(Bitboard blockers) const {
    Bitboard squares = beside(pawns & enemy) >> 8 | attacks_of_knights(knights & enemy) |
                       king_attacks(first_square(kings & enemy));
    for_each_square(diagonal & enemy, [&](int from) { squares |= bishop_attacks(from, blockers); });
    for_each_square(straight & enemy, [&](int from) { squares |= rook_attacks(from, blockers); });
    return squares;
  }

  [[nodiscard]] bool in_check() const { return attackers(king(), occupied()) != 0; }

  /// Our pawns that may legally take en passant on this square.
  [[nodiscard]] Bitboard takers_en_passant(Bitboard square) const {
    const Bitboard victim = square >> 8;
    Bitboard takers = 0;
    for_each_square(beside(victim) & pawns & own, [&](int from) {
      const Bitboard after = occupied() ^ bit(from) ^ victim ^ square;
      if ((attackers(king(), after) & ~victim) == 0) takers |= bit(from);
    });
    return takers;
  }

  /// Notes that an enemy pawn has just crossed this square.
  void offer_en_passant(Bitboard square) {
    en_passant = takers_en_passant(square) != 0 ? square : 0;
  }

  /// No mate is possible with one knight alone, or with only bishops on squares of one colour.
  [[nodiscard]] bool insufficient_material() const {
    constexpr Bitboard kDark = 0xaa55aa55aa55aa55;
    if ((pawns | straight) != 0) return false;
    if (knights != 0) return std::popcount(knights | diagonal) == 1;
    return (diagonal & kDark) == 0 || (diagonal & ~kDark) == 0;
  }
};

}  // namespace evomcts::chess
