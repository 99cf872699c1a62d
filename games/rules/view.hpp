#pragma once

#include <cstdint>
#include <vector>

#include "games/rules/position.hpp"

// What one player sees of a position and of the moves that are made in it.
namespace evomcts {

/// The cells and numbers that a game's description tells of.
struct PlayerView {
  std::vector<std::uint8_t> cells;
  std::vector<float> numbers;

  [[nodiscard]] std::uint64_t digest() const;
  bool operator==(const PlayerView&) const = default;
};

PlayerView view_of(const Position& position, const GameDescription& description, Side side);

/// A digest of each seat's view.
std::vector<std::uint64_t> views_of(const Position& position, const GameDescription& description);

/// Whether this side may not be told of the move, which is another's or chance's. That is so if
/// some other move, here or in a guess of the side's, would leave it with the same view.
bool is_secret(const Position& position, Move move, Side side);

}  // namespace evomcts
