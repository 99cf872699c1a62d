#pragma once

#include <memory>

#include "games/rules/picture/drawing.hpp"
#include "games/rules/position.hpp"

namespace evomcts {

/// The shapes that a game draws of itself; none if it does not.
Drawing own_drawing(const Position& position, Side viewer);

/// Shows the positions of any game to one seat, without what that seat cannot know.
class Painter {
 public:
  /// The start must outlive it.
  Painter(const Position& start, Side viewer);
  ~Painter();

  /// The game's own, or else a plain one of what the seat observes. Empty where the game has a text
  /// that shows more than that would.
  Drawing drawing(const Position& position);
  /// For a terminal.
  std::string text(const Position& position);
  /// The board that the seat observes, with its coordinates and no pieces. Shape n is cell n.
  Drawing board();
  /// The colour of a kind of cell on that board.
  int colour_of(int kind);

 private:
  struct Plain;

  /// It plays some random games when it is first needed.
  const Plain& plain();
  Drawing plain_drawing(const Position& position);
  [[nodiscard]] std::string own_text(const Position& position) const;

  const Position& start_;
  Side viewer_;
  std::unique_ptr<Plain> plain_;
};

}  // namespace evomcts
