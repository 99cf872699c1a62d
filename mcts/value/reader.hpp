#pragma once

#include <span>
#include <vector>

#include "mcts/value/feature_set.hpp"

namespace evomcts::value {

/// Reads every input of one position after another, as the kernel observes them.
class Reader {
 public:
  /// It begins with an empty board. The feature set must outlive it.
  explicit Reader(const FeatureSet& feature_set);

  /// `moves` is the position's number of moves.
  void look(const Position& position, Side viewer, std::uint32_t moves) {
    observe_position(&game_, &seen_, &position, viewer);
    const kernel::Change* end = compare_cells(&game_, &seen_, moves, changes_.data());
    if (!is_idle(&machine_)) tally_programs(&machine_, &game_, &seen_, changes_.data(), end);
  }

  /// Of the position that was last looked at.
  [[nodiscard]] float amount(std::size_t numeric) const {
    return amount_of(&seen_, differences_[numeric]);
  }

  /// Writes the kind or level of every source, for a value that is to judge for this side.
  void read(const Position& position, Side side, std::uint32_t moves,
            std::span<std::uint8_t> sources);
  void read(const Position& position, Side side, std::span<std::uint8_t> sources) {
    read(position, side, position.move_count(), sources);
  }

 private:
  const FeatureSet* feature_set_;
  kernel::Observable game_;
  std::unique_ptr<kernel::OwnedMemory> memory_ = std::make_unique<kernel::OwnedMemory>();
  kernel::Observation seen_;
  kernel::Machine machine_{};
  std::vector<kernel::Change> changes_;
  std::vector<kernel::Difference> differences_;
};

}  // namespace evomcts::value
