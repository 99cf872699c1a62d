#pragma once

#include "base/options.hpp"
#include "games/chess/legal_moves.hpp"
#include "games/chess/trail.hpp"
#include "games/rules/game.hpp"

namespace evomcts {

/// Chess, drawn at once by threefold repetition, fifty moves or insufficient material, unless the
/// move that brings it about mates. Moves name the true squares, whoever makes them.
class Chess {
 public:
  static constexpr float kFixedScore = 1200;
  static constexpr int kMaxMoves = 256;

  /// The usual starting position.
  Chess();
  static Chess start(const Options& /*options*/) { return {}; }

  [[nodiscard]] Side to_move() const { return to_move_; }
  [[nodiscard]] chess::LegalMoves moves() const {
    return drawn_ ? chess::LegalMoves() : chess::LegalMoves(board_, orientation());
  }
  void play(Move move);
  /// Over the board and in a GUI, a draw by rule waits for someone to claim it.
  void waive_draw() { drawn_ = false; }
  [[nodiscard]] Winner winner() const {
    return mated() ? win_for(opponent(to_move_)) : Winner::Draw;
  }

  /// As in UCI: "e2e4", "e1g1", "e7e8q".
  static std::string notation(Move move);
  /// In standard algebraic notation: "e4", "O-O", "exd8=Q+".
  [[nodiscard]] std::string written(Move move) const;
  /// Either form, with or without its marks. Gives nothing for a text that fits two moves.
  [[nodiscard]] std::optional<Move> parse(std::string_view text) const;
  static Customs customs() { return {.owns_pgn = true, .speaks_uci = true}; }
  /// Names an en passant square only if the capture is legal.
  [[nodiscard]] std::string fen() const;
  [[nodiscard]] std::string picture() const;
  /// From FEN or EPD. The fields after the side to move may be left out, and rights that cannot
  /// hold are dropped. Repetitions count from this position on.
  void set_up(std::string_view text);

  /// Guba & Gemrot's material: pawn 100, knight 300, bishop 320, rook 500, queen 900, and 1200 for
  /// a king that is not mated.
  [[nodiscard]] float score(Side side) const;
  /// The lead in material, and a little for advanced pawns and for central knights and bishops.
  [[nodiscard]] float evaluate(Side side) const;
  [[nodiscard]] int mobility(Side side) const;

  /// Row 0 is the observer's first rank. Its pawn, knight, bishop, rook, queen and king are the
  /// kinds 1 to 6, and the opponent's 7 to 12.
  static GameDescription description();
  void observe(Side side, std::uint8_t* cells, float* numbers) const;
  [[nodiscard]] MoveCells move_cells(Move move) const {
    return {chess::origin_of(move ^ orientation()), chess::target_of(move ^ orientation())};
  }

  static std::vector<Feature> features();
  [[nodiscard]] float number(int slot) const;
  [[nodiscard]] std::uint64_t plane(int slot) const;

 private:
  /// XOR with this turns a true move into one on board_, and back.
  [[nodiscard]] Move orientation() const {
    return index_of(to_move_) * chess::make_move(chess::kFlipSquare, chess::kFlipSquare);
  }
  [[nodiscard]] bool mated() const {
    return board_.in_check() && chess::LegalMoves(board_).size() == 0;
  }
  [[nodiscard]] bool drawn_by_rule() const;

  chess::Board board_;
  /// Plies since the start of the game, and since the last capture or pawn move.
  std::uint32_t ply_ = 0;
  std::uint16_t clock_ = 0;
  Side to_move_ = Side::First;
  bool drawn_ = false;
  chess::Trail trail_;
};

}  // namespace evomcts
