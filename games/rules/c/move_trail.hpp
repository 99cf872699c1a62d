#pragma once

#include <algorithm>
#include <cstdint>

#include "games/rules/moves.hpp"

namespace evomcts {

/// The first moves that have led to a position, kept for the report of a fault. Each comes with a
/// hash of those before it, so a copy skips all that two trails have in common. In a search that is
/// nearly everything.
class MoveTrail {
 public:
  static constexpr int kMostKept = 4096;
  /// What its memory must hold.
  static constexpr std::size_t kBytes = (kMostKept + 1) * sizeof(std::uint64_t);

  MoveTrail() = default;
  explicit MoveTrail(void* memory) : steps_(static_cast<std::uint64_t*>(memory)) { steps_[0] = 0; }

  /// With those that are not kept.
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] Move operator[](int ply) const { return static_cast<Move>(steps_[ply + 1]); }

  void push_back(Move move) {
    constexpr std::uint64_t kOdd = 0x9e3779b97f4a7c15;
    if (size_ < kMostKept) steps_[size_ + 1] = steps_[size_] * kOdd >> 32 << 32 | move;
    ++size_;
  }

  void assign(const MoveTrail& other) {
    const int kept = std::min(other.size_, +kMostKept);
    int shared = std::min(size_, kept);
    while (steps_[shared] != other.steps_[shared]) --shared;
    while (shared++ < kept) steps_[shared] = other.steps_[shared];
    size_ = other.size_;
  }

 private:
  /// The hash in the high half, and the move in the low. The first stands for the start.
  std::uint64_t* steps_ = nullptr;
  int size_ = 0;
};

}  // namespace evomcts
