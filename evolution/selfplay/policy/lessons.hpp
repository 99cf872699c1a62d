#pragma once

#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "arena/game_record.hpp"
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

/// The lessons of one game, in flat arrays.
class Lessons {
 public:
  Lessons() = default;
  /// From this share of the positions of a duel with the searches' opinions.
  Lessons(const GameRecord& game, const Position& start, const GameDescription& description,
          double share, Random random);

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

  void add(const Position& position, const GameDescription& description, value::kernel::Trail trail,
           Move best);
  /// Each by its stake, if it has one, over the mean of those.
  void weigh(std::span<const std::optional<float>> stakes);

  std::vector<Head> heads_;
  std::vector<std::uint8_t> cells_;
  std::vector<float> numbers_;
  std::vector<value::kernel::Located> moves_;
};

}  // namespace evomcts::learning
