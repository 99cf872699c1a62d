#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <span>

#include "base/error.hpp"
#include "base/text.hpp"
#include "games/chess/chess.hpp"
#include "games/rules/board.hpp"

namespace evomcts {

using namespace chess;

namespace {

/// White's pieces, then Black's, in the order of Piece.
constexpr std::string_view kLetters = "PNBRQKpnbrqk";
constexpr int kKinds = 6;
constexpr std::string_view kRights = "KQkq";
constexpr std::array kRookOfRight{7, 0, 63, 56};

std::string name_of(int square) { return square_name(square / 8, square % 8); }

/// The letter of the piece on a square of a board that White sees; '1' if there is none.
char letter_at(const Board& board, int square) {
  for (int kind = 0; kind < kKinds; ++kind) {
    if ((board.pieces(static_cast<Piece>(kind)) & bit(square)) == 0) continue;
    return kLetters[(board.own & bit(square)) != 0 ? kind : kKinds + kind];
  }
  return '1';
}

std::string placement_of(const Board& board) {
  std::string text;
  for (int row = 7; row >= 0; --row) {
    for (int column = 0; column < 8; ++column) {
      const char letter = letter_at(board, 8 * row + column);
      if (letter == '1' && column > 0 && text.back() <= '8') {
        ++text.back();
      } else {
        text += letter;
      }
    }
    if (row > 0) text += '/';
  }
  return text;
}

/// Whether a word begins EPD's operations, and is not a field gone wrong.
bool is_opcode(const std::string& word) {
  constexpr std::array kCommon{"acd", "acn",  "acs",  "am", "bm", "ce", "dm",
                               "eco", "fmvn", "hmvc", "id", "pm", "pv", "sm"};
  const std::string name = lower_case(word);
  const bool is_comment = name.size() == 2 && name[0] == 'c' && name[1] >= '0' && name[1] <= '9';
  return is_comment || std::ranges::count(kCommon, name) > 0;
}

/// What stands in quotes is a comment, whatever it looks like.
std::string without_quotations(std::string_view text) {
  std::string rest;
  for (std::size_t open = 0; (open = text.find('"')) != std::string_view::npos;) {
    const std::size_t close = text.find('"', open + 1);
    if (close == std::string_view::npos) break;
    rest.append(text.substr(0, open)).append("\"\"");
    text.remove_prefix(close + 1);
  }
  return rest.append(text);
}

/// Reads the fields of one FEN or EPD into a board, and refuses what cannot be.
class FenReader {
 public:
  explicit FenReader(std::string_view given) : text_(given) {
    const std::string text = without_quotations(given);
    const std::vector<std::string> words = split(text.substr(0, text.find(';')));
    const bool has_operations = text.find(';') != std::string_view::npos;
    if (words.size() < 2) {
      refuse(fmt::format("expected 6 fields, or at least the first 2, not {}", words.size()));
    }
    std::size_t count = 0;
    for (; count < words.size(); ++count) {
      const std::string& word = words[count];
      const bool is_name = lower_case(word).front() >= 'a' && lower_case(word).front() <= 'z';
      if (count >= 4 && (has_operations ? is_name : is_opcode(word))) break;
      if (count == fields_.size()) refuse(fmt::format("'{:.40}' follows the 6 fields", word));
      if (word != "-" || count < 4) fields_[count] = word;
    }
    read_counters(std::span(words).subspan(count));
    for (std::string_view rest = text; rest.find(';') != std::string_view::npos;) {
      rest.remove_prefix(rest.find(';') + 1);
      read_counters(split(rest.substr(0, rest.find(';'))));
    }
  }

  [[nodiscard]] Side to_move() const {
    const std::string side = lower_case(fields_[1]);
    if (side != "w" && side != "b") {
      refuse(fmt::format("the side to move must be w or b, not '{}'", fields_[1]));
    }
    return side == "w" ? Side::First : Side::Second;
  }

  [[nodiscard]] Board board() const {
    Board board = placement();
    if ((board.pawns & (rank(0) | rank(7))) != 0) refuse("a pawn stands on the first or last rank");
    check_army(board, board.own, "White");
    check_army(board, board.enemy, "Black");
    board.castling = castling(board);
    if (to_move() == Side::Second) board = board.turned();
    if (board.turned().in_check()) refuse("the side that is not to move is in check");
    if (fields_[3] != "-") board.offer_en_passant(en_passant(board));
    return board;
  }

  [[nodiscard]] int clock() const { return counter(fields_[4], "the halfmove clock", 0, 9999); }
  [[nodiscard]] int move_number() const {
    return std::max(1, counter(fields_[5], "the move number", 0, 999'999));
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("FEN '{:.200}'", text_), cause);
  }

  /// Of all of EPD's operations, only two bear on the position.
  void read_counters(std::span<const std::string> operation) {
    if (operation.size() != 2) return;
    if (lower_case(operation[0]) == "hmvc") fields_[4] = operation[1];
    if (lower_case(operation[0]) == "fmvn") fields_[5] = operation[1];
  }

  /// As White sees it.
  [[nodiscard]] Board placement() const {
    const std::vector<std::string> ranks = split(fields_[0], "/");
    if (ranks.size() != 8 || std::ranges::count(fields_[0], '/') != 7) {
      refuse("expected 8 ranks joined by '/'");
    }
    Board board;
    for (int row = 0; row < 8; ++row) {
      std::string squares;
      for (const char letter : ranks[7 - row]) {
        if (letter >= '1' && letter <= '8') {
          squares.append(letter - '0', ' ');
        } else if (kLetters.find(letter) != std::string_view::npos) {
          squares += letter;
        } else {
          refuse(fmt::format("rank {} may hold only '{}' and 1 to 8", row + 1, kLetters));
        }
      }
      if (squares.size() != 8) {
        refuse(fmt::format("rank {} has {} squares, not 8", row + 1, squares.size()));
      }
      for (int column = 0; column < 8; ++column) {
        if (squares[column] == ' ') continue;
        const std::size_t code = kLetters.find(squares[column]);
        board.put(static_cast<Piece>(code % kKinds), bit(8 * row + column));
        (code < kKinds ? board.own : board.enemy) |= bit(8 * row + column);
      }
    }
    return board;
  }

  /// LegalMoves has room for any army that passes.
  void check_army(const Board& board, Bitboard army, std::string_view colour) const {
    const auto count = [&](Piece piece) { return std::popcount(board.pieces(piece) & army); };
    const auto promoted = [&](Piece piece, int usual) { return std::max(count(piece) - usual, 0); };
    using enum Piece;
    if (count(King) != 1) refuse(fmt::format("{} has {} kings, not 1", colour, count(King)));
    const int pawns = count(Pawn) + promoted(Knight, 2) + promoted(Bishop, 2) + promoted(Rook, 2) +
                      promoted(Queen, 1);
    if (pawns > 8) {
      refuse(fmt::format("{} has {} pawns and promoted pieces, more than 8", colour, pawns));
    }
  }

  /// Editors write KQkq whatever the board holds, so a right without its king and rook is dropped.
  [[nodiscard]] Bitboard castling(const Board& board) const {
    constexpr std::string_view kRookFiles = "HAha";
    if (fields_[2] == "-") return 0;
    Bitboard named = 0;
    Bitboard rooks = 0;
    for (const char letter : fields_[2]) {
      const std::size_t right = std::min(kRights.find(letter), kRookFiles.find(letter));
      if (right == std::string_view::npos || (named & bit(kRookOfRight[right])) != 0) {
        refuse(fmt::format("the castling rights must be - or some of KQkq, not '{}'", fields_[2]));
      }
      const int rook = kRookOfRight[right];
      const bool white = rook < 8;
      named |= bit(rook);
      if (letter_at(board, white ? 4 : 60) == (white ? 'K' : 'k') &&
          letter_at(board, rook) == (white ? 'R' : 'r')) {
        rooks |= bit(rook);
      } else if (letter == kRookFiles[right]) {
        refuse(fmt::format("the castling right {} is one of Chess960", letter));
      }
    }
    return rooks;
  }

  /// None, unless a pawn can just have crossed the square.
  [[nodiscard]] Bitboard en_passant(const Board& board) const {
    const std::optional<NamedSquare> named = square_named(fields_[3]);
    if (!named || named->column > 7 || (named->row != 2 && named->row != 5)) {
      refuse(
          fmt::format("the en passant square must be - or on rank 3 or 6, not '{}'", fields_[3]));
    }
    const Bitboard square = rank(5) & file(named->column);
    const bool crossed = named->row == (to_move() == Side::First ? 5 : 2) &&
                         (board.pawns & board.enemy & square >> 8) != 0 &&
                         (board.occupied() & (square | square << 8)) == 0;
    return crossed ? square : 0;
  }

  [[nodiscard]] int counter(const std::string& field, std::string_view what, int low,
                            int high) const {
    int value = 0;
    const char* end = field.data() + field.size();
    const auto [stop, error] = std::from_chars(field.data(), end, value);
    if (error != std::errc() || stop != end || value < low || value > high) {
      refuse(
          fmt::format("{} must be a whole number from {} to {}, not '{}'", what, low, high, field));
    }
    return value;
  }

  std::string_view text_;
  std::array<std::string, 6> fields_{"", "", "-", "-", "0", "1"};
};

}  // namespace

std::string Chess::notation(Move move) {
  std::string text = name_of(origin_of(move)) + name_of(target_of(move));
  if (promotion_of(move) != Piece::Pawn) {
    text += kLetters[kKinds + static_cast<int>(promotion_of(move))];
  }
  return text;
}

std::string Chess::fen() const {
  const bool white = to_move_ == Side::First;
  const Board board = white ? board_ : board_.turned();
  std::string rights;
  for (std::size_t right = 0; right < kRights.size(); ++right) {
    if ((board.castling & bit(kRookOfRight[right])) != 0) rights += kRights[right];
  }
  const Bitboard crossed = white ? board_.en_passant : flip(board_.en_passant);
  return fmt::format("{} {} {} {} {} {}", placement_of(board), white ? 'w' : 'b',
                     rights.empty() ? "-" : rights,
                     crossed == 0 ? "-" : name_of(first_square(crossed)), clock_, ply_ / 2 + 1);
}

std::string Chess::picture() const {
  Diagram diagram{std::vector<std::string>(1)};
  for (const char letter : placement_of(to_move_ == Side::First ? board_ : board_.turned())) {
    if (letter == '/') {
      diagram.rows.emplace(diagram.rows.begin());
    } else {
      diagram.rows.front() += letter <= '8' ? std::string(letter - '0', '.') : std::string{letter};
    }
  }
  return diagram.picture(Diagram::Style::Upwards);
}

void Chess::set_up(std::string_view text) {
  const FenReader reader(text);
  Chess game;
  game.board_ = reader.board();
  game.to_move_ = reader.to_move();
  game.clock_ = reader.clock();
  game.ply_ = 2 * (reader.move_number() - 1) + index_of(game.to_move_);
  game.drawn_ = game.drawn_by_rule();
  *this = game;
}

}  // namespace evomcts
