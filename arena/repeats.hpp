#pragma once

#include <cstdint>
#include <unordered_set>

#include "base/hash.hpp"

namespace evomcts {

/// Notices the games between two players that repeat another, as all do between players that leave
/// nothing to chance.
class Repeats {
 public:
  /// `digest` is a hash of the game's start and moves, and `seat` that of the first player.
  /// True if the game is a new one.
  bool add(std::uint64_t digest, int seat) {
    const bool is_new = seen_.insert(mix(digest) + seat).second;
    if (!is_new) ++count_;
    return is_new;
  }
  [[nodiscard]] int count() const { return count_; }

 private:
  std::unordered_set<std::uint64_t> seen_;
  int count_ = 0;
};

}  // namespace evomcts
