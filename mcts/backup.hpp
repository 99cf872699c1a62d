#pragma once

#include "mcts/settings.hpp"
#include "mcts/tree.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/statistics.h"
}

using kernel::Visit;

/// RAVE's set of moves, each with its side, that empties in constant time.
class PlayedMoves {
 public:
  /// The most that one playout may add; more are ignored.
  static constexpr std::size_t kCapacity = kernel::MostPlayed;

  void clear() { forget_played(&played_); }
  void insert(Side side, Move move) { note_played(&played_, side, move); }
  [[nodiscard]] bool contains(Side side, Move move) const {
    return was_played(&played_, side, move);
  }

 private:
  kernel::Played played_{};
};

/// The kernel's backup, and what UCB1-Tuned and tree shape control keep beside it.
class Backup {
 public:
  /// Without GRAVE and MAST.
  Backup(const SelectionSettings& selection, const RewardSettings& reward)
      : Backup(selection, selection.for_kernel(reward.scale()), 0) {}
  /// Their tables take at most so many bytes.
  Backup(const SelectionSettings& selection, const kernel::Settings& settings, std::size_t bytes);

  /// Adds the rewards as `weight` playouts.
  void operator()(Tree& tree, std::span<const Visit> path, std::span<const Leaf::Step> steps,
                  const Rewards& rewards, double weight);

  /// What comes before the kernel's part of that.
  void add_extras(Tree& tree, const kernel::Rollout& rollout) const;

  kernel::MoveStatistics* statistics() { return &statistics_; }

 private:
  kernel::Settings settings_;
  bool squares_;
  bool shapes_;
  /// Null unless there are statistics of moves.
  std::unique_ptr<kernel::OwnedMemory> memory_;
  kernel::MoveStatistics statistics_;
};

/// It points into its arguments.
inline kernel::Rollout rollout_of(std::span<const Visit> path, std::span<const Leaf::Step> steps,
                                  const Rewards& rewards, double weight) {
  return {path.data(),
          steps.data(),
          static_cast<std::uint32_t>(path.size()),
          static_cast<std::uint32_t>(steps.size()),
          rewards.data(),
          weight};
}

}  // namespace evomcts::mcts
