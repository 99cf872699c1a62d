#pragma once

#include <array>
#include <span>
#include <tuple>
#include <vector>

#include "arena/runner.hpp"
#include "evolution/selfplay/final_reward.hpp"
#include "mcts/value/term.hpp"

// Positions with the values that they should be given.
namespace evomcts::learning {

/// Positions are kept and fitted this many at a time.
inline constexpr int kBatch = 128;

template <class T>
using Column = std::array<T, kBatch>;

/// A column for each source, so that a table's entries are worked out for all positions at once.
struct Minibatch {
  std::vector<Column<std::uint8_t>> sources;
  /// For the viewer, from -1 to 1.
  Column<float> targets;
  /// Which of its round's games each position is from. Those of one game err alike.
  Column<std::uint16_t> games;
};

/// Positions one after another, as they are gathered.
struct Samples {
  /// For each position, the kind or level of every source.
  std::vector<std::uint8_t> sources;
  std::vector<float> targets;
  /// How often each source differed between two moves of one position, and in how many such pairs.
  std::vector<std::uint32_t> changes;
  std::uint32_t siblings = 0;
  /// Of random games: what it took to play them.
  std::uint64_t plies = 0;

  [[nodiscard]] auto fields() { return std::tie(sources, targets, changes, siblings, plies); }
};

/// The move that a search has most to say for; null if it has looked into none.
const Appraisal* favourite_of(std::span<const Appraisal> moves);

/// From a game of self-play with the searches' opinions. A position that was played gets the
/// lambda-return of the searches that follow it, and one that a search only looked into gets that
/// search's value.
Samples samples_of(const GameRecord& game, const Position& start,
                   const value::FeatureSet& feature_set, double lambda, FinalReward reward = {});

/// A few positions from each of so many random games, with what its end is worth.
Samples random_samples(int games, const Position& start, const value::FeatureSet& feature_set,
                       Random random, FinalReward reward = {});

/// In a random order. The last batch is filled up with positions that are there already.
std::vector<Minibatch> to_batches(std::span<const Samples> games, int sources, Random random);

/// For each source, the share of a search's steps from one move to the next that change it.
std::vector<float> change_rates(std::span<const Samples> games, int sources);

}  // namespace evomcts::learning
