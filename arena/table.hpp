#pragma once

#include <utility>

#include "arena/runner.hpp"

namespace evomcts {

/// A game under way. It plays the opening and the chance events itself, so two copies stay alike
/// if they are told the same choices.
class Table {
 public:
  Table(const Domain& domain, const Fixture& fixture, int opening)
      : position_(domain.start->clone()), chance_(fixture.chance) {
    for (int side = 0; side < 2; ++side) {
      seats_[side].position = position_.get();
      seats_[side].random = fixture.play.at(side);
    }
    settle(opening);
  }

  [[nodiscard]] const Position& position() const { return *position_; }
  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }
  [[nodiscard]] bool over() const { return winner_.has_value(); }
  Seat& mover() { return seats_[index_of(position_->to_move())]; }

  /// The mover's choice. Nothing forfeits the game.
  void choose(std::optional<Move> choice) {
    if (!choice) {
      winner_ = win_for(opponent(position_->to_move()));
      return;
    }
    Seat& chooser = mover();
    play(*choice);
    chooser.unseen.clear();
    settle(0);
  }

  /// Once it is over.
  GameRecord record() && {
    return {*winner_,
            position_->value(Heuristic::Material, Side::First),
            std::move(moves_),
            {std::move(seats_[0].effort), std::move(seats_[1].effort)}};
  }

 private:
  void play(Move move) {
    position_->play(move);
    moves_.push_back(move);
    for (Seat& seat : seats_) seat.unseen.push_back(move);
  }

  /// Plays chance events, and so many random moves, until a player has to choose.
  void settle(int random_moves) {
    while (!position_->over()) {
      if (!position_->chance_to_move() && random_moves-- <= 0) return;
      play(position_->pick(chance_).move);
    }
    winner_ = position_->winner();
  }

  std::unique_ptr<Position> position_;
  Random chance_;
  std::array<Seat, 2> seats_;
  std::vector<Move> moves_;
  std::optional<Winner> winner_;
};

}  // namespace evomcts
