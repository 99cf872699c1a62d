#pragma once

#include <functional>

#include "evolution/selfplay/replay.hpp"

namespace evomcts::learning {

/// Gives out one shard's positions and lessons in a random order, a batch at a time. It replays
/// only as many games at once as it has room for, and starts again after the last.
class Feeder {
 public:
  /// All arguments must outlive it. `room` is in positions.
  Feeder(std::span<const Episode> games, const Position& start,
         const value::FeatureSet& feature_set, bool has_lessons, std::size_t room, Random random);

  /// Calls learn() with the lessons that go with the batch. False if the games have no position.
  bool fill(Minibatch& batch, const std::function<void(const Lesson&)>& learn);
  /// With a batch of those that come first, which are still to be given out.
  bool peek(Minibatch& batch);

 private:
  void load();
  void copy(std::size_t position, Minibatch& batch, int row) const;

  std::vector<Episode> games_;
  std::size_t next_game_ = 0;
  bool has_lessons_;
  std::size_t room_;
  Random random_;
  Replay replay_;
  /// The replay's, shuffled, and how many have been given out.
  std::vector<std::uint32_t> positions_;
  std::vector<Lesson> lessons_;
  std::size_t positions_given_ = 0;
  std::size_t lessons_given_ = 0;
};

}  // namespace evomcts::learning
