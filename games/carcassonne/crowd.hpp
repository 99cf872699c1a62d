#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "rules/game.hpp"

namespace evomcts::carcassonne {

inline constexpr int kMaxPlayers = 5;

/// How many meeples each seat has in a region, in three bits each. Positions are copied often, so
/// this takes two bytes and no alignment.
class Crowd {
  static constexpr int kBits = 3;

  static constexpr bool leads(int seat, unsigned crowd) {
    unsigned most = 1;
    for (unsigned rest = crowd; rest != 0; rest >>= kBits) most = std::max(most, rest & 7U);
    return (crowd >> kBits * seat & 7U) == most;
  }

 public:
  Crowd() = default;
  static Crowd one_of(Side side) { return Crowd(1U << kBits * index_of(side)); }

  void operator+=(Crowd other) { *this = Crowd(bits() + other.bits()); }
  [[nodiscard]] std::uint8_t operator[](std::size_t seat) const {
    return bits() >> kBits * seat & 7U;
  }
  [[nodiscard]] bool empty() const { return bits() == 0; }

  /// Whether the side has a meeple here, and no other has more.
  [[nodiscard]] bool led_by(Side side) const {
    // The crowds of the first two seats are so few that each has a bit in a word.
    constexpr unsigned kFew = 1U << 2 * kBits;
    static constexpr auto kLeads = [] {
      std::array<std::uint64_t, kMaxPlayers> words{};
      for (unsigned crowd = 0; crowd < kFew; ++crowd) {
        for (const int seat : {0, 1}) words[seat] |= std::uint64_t{leads(seat, crowd)} << crowd;
      }
      return words;
    }();
    if (bits() < kFew) [[likely]] {
      return (kLeads[index_of(side)] >> bits() & 1) != 0;
    }
    return leads(index_of(side), bits());
  }

 private:
  using Bytes = std::array<std::uint8_t, 2>;

  explicit Crowd(unsigned bits) : bytes_(std::bit_cast<Bytes>(static_cast<std::uint16_t>(bits))) {}
  [[nodiscard]] unsigned bits() const { return std::bit_cast<std::uint16_t>(bytes_); }

  Bytes bytes_{};
};

}  // namespace evomcts::carcassonne
