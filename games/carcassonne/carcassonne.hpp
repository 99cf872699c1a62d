#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/options.hpp"
#include "games/carcassonne/bag.hpp"
#include "games/carcassonne/board.hpp"
#include "games/carcassonne/scoring.hpp"
#include "games/rules/game.hpp"

namespace evomcts {

/// The base game for two to five. A turn is two moves: chance draws a letter, then the side to move
/// makes a placement. A tile that fits nowhere is discarded as it is drawn, and the same side draws
/// again.
class Carcassonne {
 public:
  /// For each square and rotation, a meeple on any segment or none.
  using Moves = MoveList<carcassonne::kMaxFrontier * 4 * (carcassonne::kMaxSegments + 1)>;

  Carcassonne() : Carcassonne(2) {}
  explicit Carcassonne(int players);
  static Carcassonne start(Options options);

  [[nodiscard]] int players() const { return scoring_.players(); }
  [[nodiscard]] Side to_move() const { return to_move_; }
  [[nodiscard]] bool over() const { return hand_ == kNoTile && bag_.size() == 0; }
  [[nodiscard]] bool chance_to_move() const { return hand_ == kNoTile && bag_.size() != 0; }
  [[nodiscard]] std::uint32_t weight(Move draw) const {
    return bag_.copies(static_cast<int>(draw));
  }

  [[nodiscard]] Moves moves() const;
  /// A draw by its weight, or any of moves() with equal chance. The game must not be over.
  Move random_move(Random& random) const;
  /// For move ordering, higher first: a meeple on a city, a monastery, a road, none, on a field.
  /// Of a draw, its weight, or -1 if the tile fits nowhere.
  [[nodiscard]] int priority(Move move) const;
  void play(Move move);

  /// The virtual score: what the side would have if the game ended now.
  [[nodiscard]] int score(Side side) const { return scoring_.virtual_points(side); }
  /// The lead over the best of the others.
  [[nodiscard]] int evaluate(Side side) const { return score(side) - score(rival_of(side)); }
  /// Of a game for two.
  [[nodiscard]] Winner winner() const;
  /// Those with the most points share the win.
  [[nodiscard]] float result_of(int player) const;

  /// A draw is a letter, a placement "x,y,rotation" or "x,y,rotation,SPOT".
  [[nodiscard]] std::string notation(Move move) const;
  /// For a terminal: the board, the scores, the supplies and the tile in hand.
  [[nodiscard]] std::string picture() const;

  /// Among more than two, only the view of the side that has just moved tells how good that was.
  [[nodiscard]] Side viewer() const {
    return players() == 2 ? to_move_ : seat_after(to_move_, players() - 1);
  }
  [[nodiscard]] std::vector<Feature> features() const;
  [[nodiscard]] float number(int slot) const;

  /// No board, but what the meeples hold and how near that is to being finished.
  [[nodiscard]] GameDescription description() const;
  void observe(Side side, std::uint8_t* cells, float* numbers) const;

 private:
  static constexpr std::uint8_t kNoTile = carcassonne::kLetters;

  [[nodiscard]] Side seat_after(Side side, int steps = 1) const {
    const int seat = index_of(side) + steps;
    return side_of(seat < players() ? seat : seat - players());
  }
  /// The other side with the highest virtual score, and of equals the next to move after this one.
  [[nodiscard]] Side rival_of(Side side) const {
    return players() == 2 ? opponent(side) : best_other_than(side);
  }
  [[nodiscard]] Side best_other_than(Side side) const;

  void draw(int letter);
  void lay(int letter, carcassonne::Placement placement);
  /// One bit for each segment on which the side to move could not put a meeple.
  [[nodiscard]] unsigned barred_segments(carcassonne::Square square,
                                         const carcassonne::Shape& shape) const;

  carcassonne::Board board_;
  carcassonne::Scoring scoring_;
  carcassonne::Bag bag_;
  std::uint8_t hand_ = kNoTile;
  Side to_move_ = Side::First;
};

static_assert(Game<Carcassonne> && HasChance<Carcassonne> && HasNumbers<Carcassonne> &&
              HasScore<Carcassonne> && HasEvaluation<Carcassonne> && DescribesItself<Carcassonne> &&
              HasPlayers<Carcassonne>);

}  // namespace evomcts
