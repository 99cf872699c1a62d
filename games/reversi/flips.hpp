#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace evomcts::reversi {

/// By square, and then for a pass: the squares beyond it in each direction. The first four lead to
/// higher numbers.
alignas(64) inline constexpr auto kRays = [] {
  constexpr std::array<std::array<int, 2>, 4> kSteps{{{0, 1}, {1, -1}, {1, 0}, {1, 1}}};
  std::array<std::array<std::uint64_t, 8>, 65> rays{};
  for (int i = 0; i < 64 * 8; ++i) {
    const int sign = i % 8 < 4 ? 1 : -1;
    const auto [down, across] = kSteps[i % 4];
    for (int row = i / 64 + sign * down, column = i / 8 % 8 + sign * across;
         std::min(row, column) >= 0 && std::max(row, column) < 8;
         row += sign * down, column += sign * across)
      rays[i / 8][i % 8] |= std::uint64_t{1} << (8 * row + column);
  }
  return rays;
}();

/// The enemy discs that a move turns: along each ray, those before the first square that is not the
/// enemy's, if that is one's own.
inline std::uint64_t flips_on_8x8(std::uint32_t move, std::uint64_t own, std::uint64_t enemy) {
  const std::array<std::uint64_t, 8>& rays = kRays[std::min(move, 64U)];
  std::uint64_t flips = 0;
  for (int i = 0; i < 4; ++i) {
    const std::uint64_t stops = rays[i] & ~enemy;
    const std::uint64_t first = stops & -stops & own;
    flips |= (first - (first != 0 ? 1 : 0)) & rays[i];
    // Not bit_floor(), whose branch for 1 would be guessed wrong.
    const int highest = 63 - std::countl_zero((rays[4 + i] & ~enemy) | 1);
    const std::uint64_t last = std::uint64_t{1} << highest & own & rays[4 + i];
    flips |= -last & enemy & rays[4 + i];
  }
  return flips;
}

}  // namespace evomcts::reversi
