#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_set>

#include "base/hash.hpp"
#include "games/rules/moves.hpp"

namespace evomcts {

/// A hash of a game's start and moves.
inline std::uint64_t digest_of(std::string_view fen, std::span<const Move> moves) {
  std::uint64_t digest = hash(fen);
  for (const Move move : moves) digest = mix(digest) + move;
  return digest;
}

/// Notices the games between two players that repeat another, as all do between players that leave
/// nothing to chance.
class Repeats {
 public:
  /// `seat` is that of the first player.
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
