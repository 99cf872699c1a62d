#pragma once

#include <string>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

namespace evomcts {

/// A game that goes on a move at a time, as a person or a protocol asks, with a player to consult.
class LiveGame {
 public:
  struct Advice {
    Move move;
    /// The chosen move first, then by visits.
    std::vector<Appraisal> moves;
    Effort effort;
  };

  LiveGame(Domain domain, Random random);

  [[nodiscard]] const Position& position() const { return *position_; }
  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }

  /// From the game's start, or from a FEN. An InputError leaves the game as it was.
  void restart(std::string_view fen = "");
  void play(Move move);
  /// Waives a draw that a player would have to claim.
  void play_on();
  /// Takes back all but so many moves.
  void rewind(std::size_t moves);
  /// Marks the place that undo() goes back to.
  void begin_turn() { turns_.push_back(moves_.size()); }
  /// Takes back the last turn that was begun, and all after it. False if there is none.
  bool undo();
  Move chance_outcome() { return position_->pick(chance_).move; }

  /// The player's move for the side to move. It is not played, but the search is kept for later
  /// ones. Throws a std::runtime_error if the player forfeits. See Seat for `hurry` and `inquiry`.
  Advice consult(const Player& player, const std::stop_token& hurry = {},
                 Inquiry* inquiry = nullptr);

 private:
  void forget();

  Domain domain_;
  Random chance_;
  std::unique_ptr<Position> start_;
  std::unique_ptr<Position> position_;
  std::vector<Move> moves_;
  /// The length of the game at the beginning of each turn.
  std::vector<std::size_t> turns_;
  Seat seat_;
  /// The seat takes it that this move of its own is played next.
  std::optional<Move> expected_;
};

}  // namespace evomcts
