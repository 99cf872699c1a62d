#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "games/rules/game.hpp"

namespace evomcts::mcts {

/// The latest value of each position that a tree has met, by the position's key. Another order of
/// moves that leads there starts from it. A newer position takes an older one's slot.
class Transpositions {
 public:
  /// It takes no memory before this, and keeps what it has.
  void prepare() { slots_.resize(kSlots); }

  [[nodiscard]] std::optional<float> find(std::uint64_t key, Side side) const {
    const Slot slot = slots_[key % kSlots];
    if (slot.check != check_of(key)) return std::nullopt;
    return side == Side::First ? slot.value : -slot.value;
  }
  void note(std::uint64_t key, Side side, float value) {
    slots_[key % kSlots] = {check_of(key), side == Side::First ? value : -value};
  }

  /// Whether a line of play has come back to a position. Going round would then seem as good as
  /// making progress, so from there on it may keep only what the learnt value says.
  [[nodiscard]] bool has_met_cycle() const { return has_met_cycle_; }
  void meet_cycle() {
    has_met_cycle_ = true;
    slots_.assign(kSlots, {});
  }

 private:
  /// Half a megabyte, which mostly stays in the CPU's cache.
  static constexpr std::size_t kSlots = 1 << 16;

  struct Slot {
    std::uint32_t check = 0;
    /// For the first side.
    float value = 0;
  };

  /// Never that of an empty slot.
  static std::uint32_t check_of(std::uint64_t key) { return key >> 32 | 1; }

  std::vector<Slot> slots_;
  bool has_met_cycle_ = false;
};

}  // namespace evomcts::mcts
