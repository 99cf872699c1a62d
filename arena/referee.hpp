#pragma once

#include "arena/runner.hpp"

namespace evomcts {

/// Conducts one game. It plays the opening and the chance events itself, so two copies stay alike
/// if they are told the same choices.
class Referee {
 public:
  /// `opening` is the number of random moves. See RunnerSettings for `most_choices`.
  Referee(const Domain& domain, const Fixture& fixture, int opening, int most_choices = 0);

  [[nodiscard]] const Position& position() const { return *position_; }
  [[nodiscard]] const std::vector<Move>& moves() const { return record_.moves; }
  [[nodiscard]] bool over() const { return over_; }
  Seat& mover();

  /// The mover's choice. Nothing forfeits the game, and any rivals share the win.
  void choose(std::optional<Move> choice);

  /// Once it is over.
  GameRecord record() &&;

 private:
  void play(Move move);
  /// Plays chance events, and so many random moves, until a player has to choose.
  void settle(int random_moves);
  Move chance_outcome();

  std::unique_ptr<Position> position_;
  Random chance_;
  std::vector<Seat> seats_;
  GameRecord record_;
  int choices_left_;
  bool over_ = false;
};

}  // namespace evomcts
