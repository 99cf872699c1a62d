#pragma once

#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "games/rules/position.hpp"

namespace evomcts {

/// A move of a record cannot be read or played.
class BadMove : public InputError {
 public:
  BadMove(const std::string& message, std::size_t lines, bool swap)
      : InputError(message), lines_before(lines), needs_swap_rule(swap) {}

  /// The lines of the text that come before the move's own.
  std::size_t lines_before;
  bool needs_swap_rule;
};

/// Plays moves as people write them down. A forced pass may be left out, and a draw that nobody has
/// claimed does not end the game. Throws a BadMove.
class MoveReader {
 public:
  explicit MoveReader(Position& position) : position_(position) {}

  /// One move.
  void read_move(std::string_view word);
  /// Moves between spaces or joined, with what PGN allows among them: numbers, annotations,
  /// comments, variations, which are skipped, and a result.
  void read_text(std::string_view text);

  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }
  /// Who made the last move.
  [[nodiscard]] Side mover() const { return mover_; }

  /// Whether a null move, which the rules do not have, ends the text instead of being a fault.
  bool stops_at_null_move = false;
  [[nodiscard]] bool has_stopped() const { return has_stopped_; }

 private:
  bool try_move(std::string_view word);
  bool try_at_once(Position& position, std::string_view word);
  bool try_joined(std::string_view word);

  bool skip_aside();
  void skip_comment();
  void skip_variation();
  void read_word();

  [[noreturn]] void refuse_move(std::string_view word) const;
  [[noreturn]] void refuse(std::string_view cause) const;
  [[nodiscard]] std::size_t lines_before() const;

  Position& position_;
  std::vector<Move> moves_;
  Side mover_ = Side::First;
  bool sides_swapped_ = false;
  bool has_result_ = false;
  bool has_stopped_ = false;
  /// What read_text() was given, and the part of it that is left.
  std::string_view text_;
  std::string_view rest_;
};

/// MoveReader::read_text, in one call.
std::vector<Move> play_moves(Position& position, std::string_view text);

/// "1-0", "resign" and the other words that end a record.
bool is_result_word(std::string_view word);

}  // namespace evomcts
