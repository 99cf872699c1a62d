// Standard algebraic notation, and the looser forms of it that people type.
#include <algorithm>

#include "base/text.hpp"
#include "games/chess/chess.hpp"
#include "games/rules/board.hpp"

namespace evomcts {

using namespace chess;

namespace {

/// In the order of Piece.
constexpr std::string_view kInitials = "PNBRQK";
constexpr int kAny = -1;

/// What a text says of a move. The squares are the true ones.
struct Clues {
  /// A move in coordinates, "g1f3", says nothing of its piece.
  std::optional<Piece> piece;
  int from_file = kAny;
  int from_rank = kAny;
  int to = 0;
  Piece promotion = Piece::Pawn;
};

Piece piece_on(const Board& board, int square) {
  int kind = 0;
  while ((board.pieces(static_cast<Piece>(kind)) & bit(square)) == 0) ++kind;
  return static_cast<Piece>(kind);
}

bool is_castling(Piece piece, Move move) {
  return piece == Piece::King && std::abs(origin_of(move) - target_of(move)) == 2;
}

std::optional<Piece> piece_lettered(char lower) {
  const std::size_t kind = std::string_view("pnbrqk").find(lower);
  return kind == std::string_view::npos ? std::nullopt : std::optional(static_cast<Piece>(kind));
}

bool is_file(char letter) { return letter >= 'a' && letter <= 'h'; }
bool is_rank(char letter) { return letter >= '1' && letter <= '8'; }

/// Without the marks of captures, checks and promotions, and with letters for figurines.
std::string bare_move(std::string_view text) {
  // U+2654 to U+265F are White's king to pawn, then Black's.
  constexpr std::string_view kFigurine = "\xE2\x99";
  constexpr unsigned char kWhiteKing = 0x94;
  std::string bare;
  if (text.size() > 3 && text.starts_with(kFigurine)) {
    const unsigned figure = static_cast<unsigned char>(text[2]) - kWhiteKing;
    if (figure >= 12) return "";
    bare = std::string_view("KQRBNP").substr(figure % 6, 1);
    text.remove_prefix(3);
  }
  text = text.substr(0, text.find_last_not_of("+#") + 1);
  if (text.size() > 4 && lower_case(text).ends_with("e.p.")) text.remove_suffix(4);
  // A mark stands inside a move, and "-e4" is none.
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool inside = (i > 0 || !bare.empty()) && i + 1 < text.size();
    if (!inside || std::string_view("xX:-=").find(text[i]) == std::string_view::npos)
      bare += text[i];
  }
  return bare;
}

/// From "bd7", "e8q" or "g1f3": all that follows the piece's letter, in lower case.
std::optional<Clues> clues_in(std::string_view text, std::optional<Piece> piece) {
  Clues clues{piece};
  if (text.size() > 2 && !is_rank(text.back())) {
    clues.promotion = piece_lettered(text.back()).value_or(Piece::Pawn);
    if (clues.promotion == Piece::Pawn) return std::nullopt;
    text.remove_suffix(1);
  }
  if (text.size() < 2 || !is_file(text[text.size() - 2]) || !is_rank(text.back()))
    return std::nullopt;
  clues.to = 8 * (text.back() - '1') + text[text.size() - 2] - 'a';
  text.remove_suffix(2);
  if (!text.empty() && is_rank(text.back())) {
    clues.from_rank = text.back() - '1';
    text.remove_suffix(1);
  }
  if (text.size() > 1 || (text.size() == 1 && !is_file(text.front()))) return std::nullopt;
  if (!text.empty()) clues.from_file = text.front() - 'a';

  if (!piece && (clues.from_file == kAny || clues.from_rank == kAny)) clues.piece = Piece::Pawn;
  // A pawn that takes names its file.
  if (clues.piece == Piece::Pawn && clues.from_file == kAny) clues.from_file = clues.to % 8;
  return clues;
}

/// The one legal move that fits.
std::optional<Move> move_fitting(const std::optional<Clues>& clues, const Board& board,
                                 Move orientation) {
  if (!clues) return std::nullopt;
  const LegalMoves legal(board, orientation);
  std::optional<Move> found;
  for (std::uint32_t i = 0; i < legal.size(); ++i) {
    const Move move = legal[i];
    if (target_of(move) != clues->to || promotion_of(move) != clues->promotion) continue;
    const int from = origin_of(move);
    const Piece piece = piece_on(board, origin_of(move ^ orientation));
    if (clues->piece && (piece != clues->piece || is_castling(piece, move))) continue;
    if (clues->from_file != kAny && clues->from_file != from % 8) continue;
    if (clues->from_rank != kAny && clues->from_rank != from / 8) continue;
    if (found) return std::nullopt;
    found = move;
  }
  return found;
}

/// As much of the move's first square as tells it from like moves of other pieces.
std::string origin_needed(Move move, const Board& board, Move orientation) {
  const LegalMoves legal(board, orientation);
  const int from = origin_of(move);
  const Piece piece = piece_on(board, origin_of(move ^ orientation));
  Bitboard rivals = 0;
  for (std::uint32_t i = 0; i < legal.size(); ++i) {
    if (legal[i] != move && target_of(legal[i]) == target_of(move) &&
        piece_on(board, origin_of(legal[i] ^ orientation)) == piece)
      rivals |= bit(origin_of(legal[i]));
  }
  const std::string square = square_name(from / 8, from % 8);
  if (rivals == 0) return "";
  if ((rivals & file(from % 8)) == 0) return square.substr(0, 1);
  return square.substr((rivals & rank(from / 8)) == 0 ? 1 : 0);
}

}  // namespace

std::optional<Move> Chess::parse(std::string_view text) const {
  const std::string bare = bare_move(text);
  if (drawn_ || bare.empty()) return std::nullopt;
  const std::string lower = lower_case(bare);
  const auto fitting = [&](std::string_view rest, std::optional<Piece> piece) {
    return move_fitting(clues_in(rest, piece), board_, orientation());
  };

  const bool short_castling = lower == "oo" || lower == "00";
  if (short_castling || lower == "ooo" || lower == "000") {
    if (board_.king() != 4) return std::nullopt;
    return fitting(notation(make_move(4, short_castling ? 6 : 2) ^ orientation()), std::nullopt);
  }

  const std::string_view rest = std::string_view(lower).substr(1);
  if (lower.front() != 'b') {
    const std::optional<Piece> piece = piece_lettered(lower.front());
    return fitting(piece ? rest : lower, piece);
  }
  // Only the letter case tells a bishop from the b-file, and only where it is mixed.
  const bool all_capitals =
      std::ranges::none_of(bare, [](char letter) { return letter >= 'a' && letter <= 'z'; });
  if (bare.front() == 'B' && !all_capitals) return fitting(rest, Piece::Bishop);
  const std::optional<Move> from_file = fitting(lower, std::nullopt);
  if (rest.empty() || is_rank(rest.front())) return from_file;
  const std::optional<Move> bishop = fitting(rest, Piece::Bishop);
  if (all_capitals && from_file && bishop) return std::nullopt;
  return from_file ? from_file : bishop;
}

std::string Chess::written(Move move) const {
  const Move seen = move ^ orientation();
  const Piece piece = piece_on(board_, origin_of(seen));
  const std::string squares = notation(move);
  std::string text;
  if (is_castling(piece, move)) {
    text = target_of(move) > origin_of(move) ? "O-O" : "O-O-O";
  } else if (piece == Piece::Pawn) {
    if (squares[0] != squares[2]) text = {squares[0], 'x'};
    text += squares.substr(2, 2);
    if (promotion_of(move) != Piece::Pawn)
      text += {'=', kInitials[static_cast<int>(promotion_of(move))]};
  } else {
    text = kInitials[static_cast<int>(piece)] + origin_needed(move, board_, orientation());
    if ((board_.enemy & bit(target_of(seen))) != 0) text += 'x';
    text += squares.substr(2, 2);
  }
  Chess after = *this;
  after.play(move);
  if (after.board_.in_check()) text += after.mated() ? '#' : '+';
  return text;
}

}  // namespace evomcts
