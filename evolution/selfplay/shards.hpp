#pragma once

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/replay.hpp"

namespace evomcts::learning {

/// Games, dealt to a number of shards that does not depend on the ranks. A rank holds only the
/// games of its own shards. Copies share them.
class Shards {
 public:
  explicit Shards(std::size_t count) : games_(count) {}
  /// With these games for each shard. The whole team calls it.
  Shards(std::vector<Episodes> by_shard, const Team& team);

  [[nodiscard]] std::size_t size() const { return games_.size(); }
  [[nodiscard]] std::span<const Episode> operator[](std::size_t shard) const {
    return games_[shard];
  }
  // These two count those of all ranks. A part only knows its share of the whole.
  [[nodiscard]] double positions() const { return positions_; }
  [[nodiscard]] double choices() const { return choices_; }

  /// Of as many shards.
  void operator+=(const Shards& more);
  /// One of so many parts, which have no game in common.
  [[nodiscard]] Shards part(int number, int parts) const;
  /// All the games on the team's leader, and none on the others.
  [[nodiscard]] Episodes collect(const Team& team) const;

 private:
  std::vector<std::vector<Episode>> games_;
  std::vector<std::shared_ptr<const std::vector<Episodes>>> storage_;
  double positions_ = 0;
  double choices_ = 0;
};

/// The leader's games, dealt round to so many shards.
Shards deal(std::span<const Event> episodes, std::size_t shards, const Team& team);

/// Some of the shards' positions or lessons, in a random order, which all ranks have.
class Sampler {
 public:
  /// All must outlive it.
  Sampler(const Position& start, const value::FeatureSet& feature_set, const Team& team)
      : start_(start), feature_set_(feature_set), team_(team) {}

  /// About so many. `rates` gets their change_rates(), unless it is null.
  [[nodiscard]] std::vector<Minibatch> batches(const Shards& shards, double count, Random random,
                                               std::vector<float>* rates = nullptr) const;
  /// They point into `storage`.
  [[nodiscard]] std::vector<Lesson> lessons(const Shards& shards, double count, Random random,
                                            std::vector<Lessons>& storage) const;

 private:
  const Position& start_;
  const value::FeatureSet& feature_set_;
  const Team& team_;
};

}  // namespace evomcts::learning
