#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "games/carcassonne/tiles.hpp"
#include "games/rules/moves.hpp"

namespace evomcts::carcassonne {

/// x grows east and y north. Each has a byte of the code; no square within reach has the code 0.
struct Square {
  std::uint16_t code = 0;

  static constexpr Square at(int x, int y) {
    return {static_cast<std::uint16_t>((y + 128) << 8 | (x + 128))};
  }
  [[nodiscard]] constexpr int x() const { return (code & 255) - 128; }
  [[nodiscard]] constexpr int y() const { return (code >> 8) - 128; }
  [[nodiscard]] constexpr Square beyond(int side) const {
    constexpr std::array<int, 4> kSteps = {256, 1, -256, -1};
    return {static_cast<std::uint16_t>(code + kSteps[side])};
  }
  /// The eight that touch it, as a monastery counts them.
  [[nodiscard]] constexpr std::array<Square, 8> around() const {
    std::array<Square, 8> all{};
    for (int side = 0; side < 4; ++side) {
      all[2 * side] = beyond(side);
      all[2 * side + 1] = beyond(side).beyond((side + 1) % 4);
    }
    return all;
  }
};

/// Where on a tile a meeple stands: a segment's terrain and first port, in board directions.
struct Spot {
  Terrain terrain = Terrain::None;
  std::uint8_t port = 0;

  static constexpr Spot on(const Segment& segment) {
    return {segment.terrain, static_cast<std::uint8_t>(std::countr_zero(segment.ports))};
  }
};

/// A whole turn after the draw. Its code is never below kLetters, where the draws are.
struct Placement {
  Square square;
  int rotation = 0;
  Spot spot;

  static constexpr Placement of(Move move) {
    return {{static_cast<std::uint16_t>(move >> 9)},
            static_cast<int>(move >> 7 & 3),
            {static_cast<Terrain>(move >> 4 & 7), static_cast<std::uint8_t>(move & 15)}};
  }
  [[nodiscard]] constexpr Move move() const {
    return square.code << 9 | rotation << 7 | static_cast<int>(spot.terrain) << 4 | spot.port;
  }
};

}  // namespace evomcts::carcassonne
