#pragma once

#include <array>
#include <cstdint>

#include "base/random.hpp"
#include "games/carcassonne/tiles.hpp"
#include "games/rules/moves.hpp"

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

  /// How many tiles can be turned to meet these edges, of which None stands for any.
  [[nodiscard]] int fitting(std::array<Terrain, 4> edges) const {
    MoveBits<2> fits;
    for (int rotation = 0; rotation < 4; ++rotation) {
      for (int i = 0; i < 2; ++i) {
        std::uint64_t tiles = tiles_.words[i];
        for (int side = 0; side < 4; ++side) {
          tiles &= kWithEdge[(side + rotation) % 4][static_cast<int>(edges[side])][i];
        }
        fits.words[i] |= tiles;
      }
    }
    return static_cast<int>(fits.size());
  }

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

  /// By side and terrain, the tiles that have such an edge before they are turned.
  static constexpr auto kWithEdge = [] {
    std::array<std::array<std::array<std::uint64_t, 2>, 5>, 4> tiles{};
    for (int tile = 0; tile < kTileCount; ++tile) {
      for (int side = 0; side < 4; ++side) {
        for (const Terrain terrain : {kTiles[kOrder.letter[tile]].edge(side), Terrain::None}) {
          tiles[side][static_cast<int>(terrain)][tile / 64] |= bit(tile % 64);
        }
      }
    }
    return tiles;
  }();

  /// The first copies_ of each letter, so that picking needs no search.
  MoveBits<2> tiles_;
  std::array<std::uint8_t, kLetters> copies_;
};

}  // namespace evomcts::carcassonne
