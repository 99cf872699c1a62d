#pragma once

#include <array>
#include <cstdint>

#include "base/random.hpp"
#include "games/carcassonne/tiles.hpp"
#include "rules/moves.hpp"

namespace evomcts::carcassonne {

/// The tiles not drawn yet. They have no order.
class Bag {
 public:
  Bag() {
    for (int i = 0; i < kTileCount; ++i) tiles_.words[i / 64] |= bit(i % 64);
    for (int letter = 0; letter < kLetters; ++letter) copies_[letter] = kTiles[letter].copies;
  }

  [[nodiscard]] int size() const { return static_cast<int>(tiles_.size()); }
  [[nodiscard]] int copies(int letter) const { return copies_[letter]; }

  /// A letter, as likely as its copies.
  int pick(Random& random) const { return kOrder.letter[tiles_[random.below(tiles_.size())]]; }

  void remove(int letter) {
    const unsigned tile = kOrder.first[letter] + --copies_[letter];
    tiles_.words[tile / 64] &= ~bit(tile % 64);
  }

 private:
  /// All tiles in alphabetical order.
  static constexpr auto kOrder = [] {
    struct {
      std::array<std::uint8_t, kTileCount> letter;
      std::array<std::uint8_t, kLetters> first;
    } order{};
    for (int letter = 0, tile = 0; letter < kLetters; ++letter) {
      order.first[letter] = tile;
      for (int i = 0; i < kTiles[letter].copies; ++i) order.letter[tile++] = letter;
    }
    return order;
  }();

  /// The first copies_ of each letter, so that picking needs no search.
  MoveBits<2> tiles_;
  std::array<std::uint8_t, kLetters> copies_;
};

}  // namespace evomcts::carcassonne
