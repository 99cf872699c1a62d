#pragma once

#include <string>
#include <vector>

#include "arena/live_game.hpp"
#include "arena/players/engines/dialect.hpp"

namespace evomcts::cli {

/// A game as GTP sees it: either colour may move at any time, and each command can be undone. A
/// command that fails throws an InputError with GTP's words, and changes nothing.
class GtpBoard {
 public:
  GtpBoard(Domain domain, std::uint64_t seed);

  [[nodiscard]] const Position& position() const { return game_.position(); }
  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

  /// From the game's start or from a FEN, and then these moves, which can be undone one by one.
  void restart(const std::string& fen = "", std::span<const Move> moves = {});
  /// The text is in lower case.
  void play(Side side, const std::string& text);
  /// Plays the player's move, and returns it.
  std::string generate(Side side, const Player& player, const std::stop_token& hurry);
  /// The move that a player who is new to this game would make. The same each time.
  [[nodiscard]] std::string suggest(Side side, const Player& player) const;
  void undo();
  [[nodiscard]] std::string final_score() const;

 private:
  struct State {
    /// Where the moves begin; empty for the game's start.
    std::string fen;
    std::vector<Move> moves;
    /// The players have changed colours, so there is no other swap to make.
    bool sides_swapped = false;
  };

  [[nodiscard]] State state() const { return {fen_, game_.moves(), sides_swapped_}; }
  void restore(const State& state);
  /// False if the game is over, or cannot be set up with that side to move.
  bool give_turn_to(Side side);
  bool try_to_play(Side side, const std::string& text);

  Domain domain_;
  Dialect dialect_;
  std::uint64_t seed_;
  LiveGame game_;
  std::string fen_;
  bool sides_swapped_ = false;
  /// Before each command that can be undone.
  std::vector<State> history_;
};

}  // namespace evomcts::cli
