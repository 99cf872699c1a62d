#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstdint>

#include "base/bits.hpp"

namespace evomcts {

/// A game encodes its moves as it likes. Equal codes should mean the same action in different
/// positions, such as the same square, because RAVE shares statistics between them.
using Move = std::uint32_t;

/// The legal moves of a position, in a fixed order. They need never be listed: a set may compute
/// the move at an index on demand.
template <class Set>
concept MoveSet = requires(const Set set, std::uint32_t index) {
  { set.size() } -> std::convertible_to<std::uint32_t>;
  { set[index] } -> std::convertible_to<Move>;
};

/// Moves listed one by one, without allocation.
template <int Capacity>
class MoveList {
 public:
  // Not `= default`, so that `MoveList{}` does not clear the array.
  MoveList() {}

  void push_back(Move move) { moves_[size_++] = move; }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  Move operator[](std::uint32_t index) const { return moves_[index]; }

 private:
  std::uint32_t size_ = 0;
  std::array<Move, Capacity> moves_;
};

/// The numbers of the set bits of some words, counted across the words.
template <int Words>
struct MoveBits {
  std::array<std::uint64_t, Words> words{};

  [[nodiscard]] std::uint32_t size() const {
    std::uint32_t count = 0;
    for (const std::uint64_t word : words) count += std::popcount(word);
    return count;
  }

  Move operator[](std::uint32_t index) const {
    // Free of branches, which a random index would defeat.
    std::uint32_t word = 0;
    std::uint32_t before = 0;
    std::uint32_t total = 0;
    for (int i = 0; i + 1 < Words; ++i) {
      const std::uint32_t count = std::popcount(words[i]);
      total += count;
      const std::uint32_t past = index >= total ? 1 : 0;
      word += past;
      before += count & -past;
    }
    return word * 64 + std::countr_zero(nth_bit(words[word], index - before));
  }
};

}  // namespace evomcts
