#pragma once

#include "evolution/selfplay/episodes.hpp"
#include "evolution/selfplay/policy/lessons.hpp"
#include "evolution/selfplay/samples.hpp"
#include "mcts/value/reader.hpp"

namespace evomcts::learning {

/// Plays episodes again, and reads their positions as a value and a policy now do.
class Replay {
 public:
  /// Both must outlive it.
  Replay(const Position& start, const value::FeatureSet& feature_set);

  /// Adds what the game has at these shares of its plies.
  void add(Episode game, Random& random, double sample_share = 1, double lesson_share = 1);
  void clear();

  Samples samples;
  Lessons lessons;
  /// Whether the samples count their changes.
  bool compares_siblings = false;

 private:
  /// A finished game needs no value.
  void add_sample(const Position& position, const Event& event);

  const Position& start_;
  const value::FeatureSet& feature_set_;
  value::Reader reader_;
  std::unique_ptr<Position> position_;
  std::unique_ptr<Position> child_;
  /// Of the last sample, if the next one is its sibling.
  std::optional<Side> last_viewer_;
};

}  // namespace evomcts::learning
