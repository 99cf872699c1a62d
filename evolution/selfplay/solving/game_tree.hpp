#pragma once

#include <optional>
#include <vector>

#include "games/rules/position.hpp"

namespace evomcts::learning {

/// Every way that a small game can go. A node comes before its children, which lie side by side in
/// the order of their moves' codes.
struct GameTree {
  static constexpr int kChance = -1;
  static constexpr int kEnd = -2;

  struct Node {
    /// A seat, or one of those two.
    int mover = kEnd;
    /// Of a player's node: its place in `choices`. At the end: that of its first result.
    int index = 0;
    int first_child = 0;
    int children = 0;
    /// Of an outcome of chance, given its parent.
    float probability = 1;
  };

  /// All the positions that look the same to their mover.
  struct Choice {
    std::uint64_t key;
    /// Its place in `moves`.
    int first_move;
    int count;
  };

  /// Nothing if it has more nodes than that, or if random games say that it must have.
  static std::optional<GameTree> of(const Position& start, std::size_t most_nodes);

  int players = 0;
  std::vector<Node> nodes;
  std::vector<Choice> choices;
  std::vector<Move> moves;
  /// For each end, one for each seat.
  std::vector<float> results;
};

}  // namespace evomcts::learning
