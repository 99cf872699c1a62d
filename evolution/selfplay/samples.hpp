#pragma once

#include <array>
#include <span>
#include <tuple>
#include <vector>

#include "base/random.hpp"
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
  /// Which game each position is from. Those of one game err alike.
  Column<std::uint16_t> games;

  [[nodiscard]] auto fields() { return std::tie(sources, targets, games); }
};

/// Positions one after another, as they are gathered.
struct Samples {
  /// For each position, the kind or level of every source.
  std::vector<std::uint8_t> sources;
  std::vector<float> targets;
  /// Where each game after the first begins.
  std::vector<std::uint32_t> starts;
  /// How often each source differed between two moves of one position, and in how many such pairs.
  std::vector<std::uint32_t> changes;
  std::uint32_t siblings = 0;

  /// Takes away the last so many, and the changes.
  Samples split_off(std::size_t count);
  [[nodiscard]] auto fields() { return std::tie(sources, targets, starts, changes, siblings); }
};

/// In a random order. The last batch is filled up with positions that are there already.
std::vector<Minibatch> to_batches(std::span<const Samples> parts, int sources, Random random);

/// For each source, the share of a search's steps from one move to the next that change it.
std::vector<float> change_rates(std::span<const Samples> parts, int sources);

}  // namespace evomcts::learning
