#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "base/hash.hpp"

namespace evomcts {

/// A SplitMix64 stream with its own distributions: the standard library's differ between vendors.
class Random {
 public:
  /// 2^64 over the golden ratio, by which the state moves on.
  static constexpr std::uint64_t kGamma = 0x9e3779b97f4a7c15;

  constexpr Random() : Random(0) {}
  constexpr explicit Random(std::uint64_t seed) : state_(mix(seed + kGamma)) {}

  /// The stream of a numbered or named place under this one, which does not advance.
  [[nodiscard]] constexpr Random at(std::uint64_t place) const {
    return Random(mix(state_) ^ place);
  }
  [[nodiscard]] constexpr Random at(std::string_view place) const { return at(hash(place)); }

  /// A new stream that may be used up without effect on this one.
  constexpr Random fork() { return Random(next()); }

  constexpr std::uint64_t next() { return mix(state_ += kGamma); }

  /// Uniform in [0, bound).
  constexpr std::uint32_t below(std::uint32_t bound) {
    std::uint64_t fraction = next();
    return take_digit(fraction, bound);
  }

  /// Calls use(i, draw) for `count` draws below `bound`, four from each 64 bits. One draw is the
  /// same as below(bound).
  template <class Use>
  constexpr void draws_below(std::uint32_t bound, int count, Use use) {
    std::uint64_t fraction = 0;
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      fraction = next();
#pragma GCC unroll 4
      for (int j = 0; j < 4; ++j) use(i + j, take_digit(fraction, bound));
    }
    if (i < count) fraction = next();
    for (; i < count; ++i) use(i, take_digit(fraction, bound));
  }

  /// Uniform in [0, 1).
  constexpr double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  constexpr double uniform(double low, double high) { return low + (high - low) * uniform(); }
  constexpr bool chance(double probability) { return uniform() < probability; }

  template <class Items>
  constexpr void shuffle(Items&& items) {
    for (auto left = static_cast<std::uint32_t>(items.size()); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  /// Removes the leading digit, in the given base, from a binary fraction.
  static constexpr std::uint32_t take_digit(std::uint64_t& fraction, std::uint32_t base) {
    const auto product = static_cast<__uint128_t>(fraction) * base;
    fraction = static_cast<std::uint64_t>(product);
    return static_cast<std::uint32_t>(product >> 64);
  }

  std::uint64_t state_;
};

}  // namespace evomcts
