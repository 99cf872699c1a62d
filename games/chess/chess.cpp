#include "games/chess/chess.hpp"

#include "games/rules/cells.hpp"

namespace evomcts {

using namespace chess;

namespace {

/// Makes a move, and turns the board to the opponent.
void advance(Board& board, Move move) {
  const int from = origin_of(move);
  const int to = target_of(move);
  const Bitboard pawn = board.pawns & bit(from);
  const Bitboard king = board.kings & bit(from);
  board.shift(from, to);
  // A king with rights stands on e1, so these are its rooks.
  const Bitboard rooks = (king & bit(4)) >> 4 | (king & bit(4)) << 3;
  board.castling &= ~(bit(from) | bit(to) | rooks);

  // Each test is one mask that is rarely set. Asking first which piece moved would mispredict.
  if (promotion_of(move) != Piece::Pawn) [[unlikely]] {
    board.pawns ^= bit(to);
    board.put(promotion_of(move), bit(to));
  } else if (((king << 2 | king >> 2) & bit(to)) != 0) [[unlikely]] {
    board.shift(to > from ? 7 : 0, (from + to) / 2);
  } else if ((board.en_passant & board.pawns) != 0) [[unlikely]] {
    board.pawns ^= bit(to - 8);
    board.enemy ^= bit(to - 8);
  }

  const Bitboard takers = beside(pawn << 16 & bit(to)) & board.pawns & board.enemy;
  board = board.turned();
  if (takers != 0) [[unlikely]] {
    board.offer_en_passant(flip(pawn << 8));
  }
}

}  // namespace

Chess::Chess()
    : board_{.own = rank(0) | rank(1), .enemy = rank(6) | rank(7), .pawns = rank(1) | rank(6)} {
  constexpr Bitboard kBackRanks = rank(0) | rank(7);
  using enum Piece;
  int column = 0;
  for (const Piece piece : {Rook, Knight, Bishop, Queen, King, Bishop, Knight, Rook}) {
    board_.put(piece, kBackRanks & file(column++));
  }
  board_.castling = board_.pieces(Rook);
}

void Chess::play(Move move) {
  move ^= orientation();
  const Bitboard progress =
      (board_.pawns & bit(origin_of(move))) | (board_.enemy & bit(target_of(move)));
  const Bitboard rights = board_.castling | board_.en_passant;
  advance(board_, move);
  const Bitboard lost_rights = rights ^ flip(board_.castling);

  // From the fiftieth move on the clock draws, so the trail need not grow in a game that goes on.
  trail_.record(move, (progress | lost_rights | Bitboard{clock_ >= kFiftyMoves - 1}) == 0);
  // A product, because whether a random move resets the clock cannot be predicted.
  clock_ = (clock_ + 1) * static_cast<int>(progress == 0);
  to_move_ = opponent(to_move_);
  ++ply_;
  drawn_ = drawn_by_rule();
}

bool Chess::drawn_by_rule() const {
  return clock_ >= kFiftyMoves || board_.insufficient_material() || trail_.threefold(board_);
}

GameDescription Chess::description() {
  GameDescription board{.rows = 8, .columns = 8, .kinds = 13, .kind_names = {"empty"}};
  for (const std::string owner : {"own ", "enemy "}) {
    for (const char* piece : {"pawn", "knight", "bishop", "rook", "queen", "king"})
      board.kind_names.push_back(owner + piece);
  }
  return board;
}

void Chess::observe(Side side, std::uint8_t* cells, float* /*numbers*/) const {
  const Board board = side == to_move_ ? board_ : board_.turned();
  // The three binary digits of a piece's kind.
  const Bitboard ones = board.pawns | board.diagonal;
  const Bitboard twos = board.knights | board.pieces(Piece::Bishop) | board.kings;
  const Bitboard fours = board.straight | board.kings;
  for (int first = 0; first < 64; first += 8) {
    const std::uint64_t eight = spread_bits(ones >> first) + 2 * spread_bits(twos >> first) +
                                4 * spread_bits(fours >> first) +
                                6 * spread_bits(board.enemy >> first);
    std::memcpy(cells + first, &eight, sizeof eight);
  }
}

int Chess::mobility(Side side) const {
  if (drawn_) return 0;
  return LegalMoves(side == to_move_ ? board_ : board_.turned()).size();
}

}  // namespace evomcts
