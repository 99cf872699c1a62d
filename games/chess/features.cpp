#include "base/text.hpp"
#include "games/chess/chess.hpp"
#include "games/rules/board.hpp"

namespace evomcts {

using namespace chess;

namespace {

/// Of the pieces other than the king, in the order of Piece.
constexpr int kKindsButKing = 5;
constexpr std::array<int, kKindsButKing> kValues{100, 300, 320, 500, 900};
constexpr std::array<const char*, kKindsButKing> kNames{"Pawn", "Knight", "Bishop", "Rook",
                                                        "Queen"};
constexpr int kKingValue = 1200;

enum NumberSlot {
  // Each of these three is followed by a slot for each further kind of piece.
  FriendlyKind = 0,
  EnemyKind = kKindsButKing,
  KindDifference = 2 * kKindsButKing,
  FriendlyMen = 3 * kKindsButKing,
  EnemyMen,
  MenDifference,
  Mobility,
  FriendlyMaterial,
  EnemyMaterial,
  MaterialDifference,
  InCheck,
  Mated,
  FriendlyAttacked,
  EnemyAttacked,
  FriendlyHanging,
  EnemyHanging,
  PawnAdvance,
};

enum PlaneSlot { Empty, Friendly, Occupied };

int count(const Board& board, int kind, Bitboard squares) {
  return std::popcount(board.pieces(static_cast<Piece>(kind)) & squares);
}

/// Kings count nothing here.
int material(const Board& board, Bitboard squares) {
  int sum = 0;
  for (int kind = 0; kind < kKindsButKing; ++kind)
    sum += kValues[kind] * count(board, kind, squares);
  return sum;
}

/// The ranks that these pawns have gained, moving up.
int advance(Bitboard pawns) {
  int sum = 0;
  for (int row = 2; row < 7; ++row) sum += (row - 1) * std::popcount(pawns & rank(row));
  return sum;
}

int lead_in_advance(const Board& board) {
  return advance(board.pawns & board.own) - advance(flip(board.pawns & board.enemy));
}

/// Minor pieces get a point off the rim, another within c3-f6, and a third within d4-e5.
int lead_in_centrality(const Board& board) {
  const Bitboard minors = board.knights | board.pieces(Piece::Bishop);
  int lead = 0;
  for (const Bitboard zone : {0x007e7e7e7e7e7e00, 0x00003c3c3c3c0000, 0x0000001818000000}) {
    lead += std::popcount(minors & zone & board.own) - std::popcount(minors & zone & board.enemy);
  }
  return lead;
}

/// The pieces of the side to move that the enemy attacks, pins disregarded.
Bitboard under_attack(const Board& board) {
  return board.own & ~board.kings & board.attacked(board.occupied());
}

/// The material of those among them that no piece defends, in pawns.
float hanging(const Board& board) {
  const Board turned = board.turned();
  const Bitboard defended = flip(turned.attacked(turned.occupied()));
  return material(board, under_attack(board) & ~defended) / 100.0F;
}

}  // namespace

float Chess::score(Side side) const {
  if (side != to_move_) return material(board_, board_.enemy) + kKingValue;
  return material(board_, board_.own) + (mated() ? 0 : kKingValue);
}

float Chess::evaluate(Side side) const {
  const float lead = score(to_move_) - score(opponent(to_move_)) + 4 * lead_in_advance(board_) +
                     8 * lead_in_centrality(board_);
  return side == to_move_ ? lead : -lead;
}

std::vector<Feature> Chess::features() {
  std::vector<Feature> all = piece_counts(FriendlyMen, EnemyMen, MenDifference, Mobility);
  const auto add = [&](const std::string& name, const std::string& meaning, int slot) {
    all.push_back(Feature::number(name, meaning, slot));
  };
  for (int kind = 0; kind < kKindsButKing; ++kind) {
    const std::string name = std::string(kNames[kind]) + "Count";
    const std::string plural = lower_case(kNames[kind]) + "s";
    add("Friendly" + name, "the " + plural + " of the side to move", FriendlyKind + kind);
    add("Enemy" + name, "the opponent's " + plural, EnemyKind + kind);
    add(name, "friendly less enemy " + plural, KindDifference + kind);
  }
  add("FriendlyMaterial", "the score of the side to move, in pawns", FriendlyMaterial);
  add("EnemyMaterial", "the opponent's score, in pawns", EnemyMaterial);
  add("Material", "FriendlyMaterial - EnemyMaterial", MaterialDifference);
  add("InCheck", "1 if the side to move is in check, else 0", InCheck);
  add("Mated", "1 if the side to move is mated, else 0", Mated);
  add("FriendlyAttackedCount", "the friendly pieces under attack, the king aside",
      FriendlyAttacked);
  add("EnemyAttackedCount", "the enemy pieces under attack, the king aside", EnemyAttacked);
  add("FriendlyHangingMaterial", "the friendly material attacked and not defended, in pawns",
      FriendlyHanging);
  add("EnemyHangingMaterial", "the enemy material attacked and not defended, in pawns",
      EnemyHanging);
  add("PawnAdvance", "the ranks that pawns have gained, friendly less enemy", PawnAdvance);

  const auto add_flags = [&](std::string_view family, std::string_view predicate, int slot) {
    for (int square = 0; square < 64; ++square) {
      all.push_back(square_flag(family, predicate, square / 8, square % 8, slot, square));
    }
  };
  add_flags("IsEmptySquare", "is empty", Empty);
  add_flags("IsFriendlyPiece", "holds a piece of the side to move", Friendly);
  add_flags("IsManPiece", "holds a piece", Occupied);
  return all;
}

float Chess::number(int slot) const {
  if (slot < FriendlyMen) {
    const int own = count(board_, slot % kKindsButKing, board_.own);
    const int enemy = count(board_, slot % kKindsButKing, board_.enemy);
    if (slot < EnemyKind) return own;
    return slot < KindDifference ? enemy : own - enemy;
  }
  switch (slot) {
    case FriendlyMen: return std::popcount(board_.own);
    case EnemyMen: return std::popcount(board_.enemy);
    case MenDifference: return std::popcount(board_.own) - std::popcount(board_.enemy);
    case Mobility: return mobility(to_move_);
    case FriendlyMaterial: return score(to_move_) / 100;
    case EnemyMaterial: return score(opponent(to_move_)) / 100;
    case MaterialDifference: return (score(to_move_) - score(opponent(to_move_))) / 100;
    case InCheck: return board_.in_check() ? 1 : 0;
    case Mated: return mated() ? 1 : 0;
    case FriendlyAttacked: return std::popcount(under_attack(board_));
    case EnemyAttacked: return std::popcount(under_attack(board_.turned()));
    case FriendlyHanging: return hanging(board_);
    case EnemyHanging: return hanging(board_.turned());
    default: return lead_in_advance(board_);
  }
}

std::uint64_t Chess::plane(int slot) const {
  switch (slot) {
    case Empty: return ~board_.occupied();
    case Friendly: return board_.own;
    default: return board_.occupied();
  }
}

}  // namespace evomcts
