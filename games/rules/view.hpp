#pragma once

#include <cstdint>
#include <string>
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

/// How rows and columns are labelled: from 0, or as in "a1" with row 1 at the top or the bottom.
enum class Labels : std::uint8_t { Indices, Downwards, Upwards };

/// For a terminal. Where nothing is hidden it must be the first player's view.
std::string picture_of(const PlayerView& view, const GameDescription& description, Labels labels);

/// The position drawn for a terminal, without what this side cannot know.
std::string picture_for(const Position& position, Side side);

/// Whether this side may not be told of the move, which is another's or chance's. That is so if
/// some other move, here or in a guess of the side's, would leave it with the same view.
bool is_secret(const Position& position, Move move, Side side);

}  // namespace evomcts
