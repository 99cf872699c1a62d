#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "games/rules/game.hpp"

namespace evomcts::carcassonne {

inline constexpr int kMaxPlayers = 5;

/// How many meeples each seat has in a region. Positions are copied often, so this takes two bytes:
/// with two players, one for each. Bits 3 to 5 of the bytes count for the next two seats, and their
/// top two bits together for the fifth.
using Crowd = std::array<std::uint8_t, 2>;

inline Crowd one_meeple_of(Side side) {
  constexpr std::array<Crowd, kMaxPlayers> kOnes{{{1, 0}, {0, 1}, {8, 0}, {0, 8}, {64, 0}}};
  return kOnes[index_of(side)];
}

inline Crowd joined(Crowd one, Crowd other) {
  const int low = one[0] + other[0];
  return {static_cast<std::uint8_t>(low),
          static_cast<std::uint8_t>(one[1] + other[1] + (low >> 8 << 6))};
}

/// Out of line, so that the test for two seats stays small enough to be inlined.
[[gnu::noinline]] inline bool leads_among_all(int seat, Crowd crowd) {
  const std::array<int, kMaxPlayers> counts{crowd[0] & 7, crowd[1] & 7, crowd[0] >> 3 & 7,
                                            crowd[1] >> 3 & 7, crowd[0] >> 6 | crowd[1] >> 6 << 2};
  return counts[seat] >= std::max(std::ranges::max(counts), 1);
}

/// Whether the side has a meeple here, and no other has more.
inline bool leads(Side side, const Crowd& crowd) {
  const int seat = index_of(side);
  if ((crowd[0] | crowd[1]) >= 8 || seat >= 2) [[unlikely]] {
    return leads_among_all(seat, crowd);
  }
  return crowd[seat] >= std::max<int>(crowd[1 - seat], 1);
}

}  // namespace evomcts::carcassonne
