#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>

namespace evomcts {

struct CheckSettings {
  int games = 10;
  std::uint64_t seed = 1;
  /// A game that lasts longer counts as endless.
  int max_plies = 2000;
  /// Of a larger move set, only this many moves are examined.
  std::uint32_t max_moves = 512;
  /// From a FEN to that of the same position with the colours swapped. Optional.
  std::function<std::string(const std::string&)> mirror = nullptr;
  /// Once so many positions have been examined, the game under way is only played to its end.
  int positions = std::numeric_limits<int>::max();
  /// The plies that each of two threads plays again at the same time.
  int plies_on_threads = 0;
  /// Whether a C file may not write to its static variables while it is played.
  bool static_data = false;

  /// What `evomcts check` does, and what is done before a run.
  static CheckSettings thorough() {
    return {.games = 200,
            .max_plies = 50'000,
            .positions = 20'000,
            .plies_on_threads = 20'000,
            .static_data = true};
  }
  static CheckSettings quick() {
    return {.games = 50,
            .max_plies = 50'000,
            .max_moves = 64,
            .positions = 1500,
            .plies_on_threads = 10'000};
  }
};

}  // namespace evomcts
