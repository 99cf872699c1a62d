#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "games/rules/moves.hpp"

// What a person or a protocol wants of a search beyond its move. Games between players need none.
namespace evomcts {

/// A move, and the play that a search expects after it. All values are for the side that makes it.
struct Line {
  /// With best play the game ends after so many plies, with the result +1, 0 or -1.
  struct Proof {
    int result;
    int plies;
  };

  std::vector<Move> moves;
  /// On the player's own scale, and never a mere bound.
  double value = 0;
  /// The expected result from 0 to 1, if the player's values mean that.
  std::optional<double> expectation{};
  std::optional<Proof> proof{};
  /// To which a minimax has searched it; 0 for a tree search.
  int depth = 0;
};

struct Findings {
  /// The best first. A minimax has only as many as were asked for.
  std::vector<Line> lines;
  /// A tree search counts its playouts here.
  std::uint64_t nodes = 0;
};

/// Players that do not search ignore it.
struct Inquiry {
  /// The legal moves to choose from, each once; empty for all.
  std::vector<Move> moves;
  /// How many of the best moves need a true value. Each one makes a minimax slower.
  std::size_t lines = 1;
  /// A further limit on a minimax's positions; 0 is none.
  std::uint64_t most_nodes = 0;
  /// Called now and then during the search, if it is set.
  std::function<void(const Findings&)> on_progress;

  /// The answer.
  Findings findings;
};

}  // namespace evomcts
