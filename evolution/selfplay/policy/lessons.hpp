#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "mcts/value/policy.hpp"

namespace evomcts::learning {

/// A position as its mover sees it, and the move that a search found best there.
struct Lesson {
  Side side;
  value::kernel::Trail trail;
  std::span<const std::uint8_t> cells;
  std::span<const float> numbers;
  std::span<const value::kernel::Located> moves;
  std::uint32_t best;
  /// How much the choice matters there, where 1 is usual.
  float weight;
};

/// Lessons in flat arrays.
class Lessons {
 public:
  /// Unless the position has a single move, or too many to weigh.
  void add(const Position& position, const GameDescription& description, value::kernel::Trail trail,
           Move best, float weight);
  void clear();

  /// They point into this.
  void append_to(std::vector<Lesson>& all) const;
  [[nodiscard]] auto fields() { return std::tie(heads_, cells_, numbers_, moves_); }

 private:
  struct Head {
    Side side;
    value::kernel::Trail trail;
    std::uint32_t moves, best;
    float weight;
  };

  std::vector<Head> heads_;
  std::vector<std::uint8_t> cells_;
  std::vector<float> numbers_;
  std::vector<value::kernel::Located> moves_;
  std::vector<Move> listed_;
};

}  // namespace evomcts::learning
