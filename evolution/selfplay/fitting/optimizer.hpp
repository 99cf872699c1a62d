#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <functional>

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/fitting/chunks.hpp"

namespace evomcts::learning {

/// AdaGrad (Duchi et al.) with momentum and Polyak's averaging, for a whole team. Each rank keeps
/// and steps its own slice of the weights, so only gradients and rounded weights travel.
class Optimizer {
 public:
  /// Weights that learn alike.
  struct Block {
    Parameters* parameters;
    float rate;
    float damping;
    /// From this weight on, the rate is so many times as high.
    std::size_t tail = SIZE_MAX;
    float tail_factor = 1;
    /// Of a tiled table: the last so many weights are added to each such stretch before them.
    std::size_t common = 0;
    /// Its rounded weights have so many times finer steps than kWeightUnit.
    int fineness = 1;
  };
  /// Adds a shard's gradients, in kErrorUnits, to an array with a place for each weight.
  using Gradients = std::function<void(std::size_t shard, std::uint32_t* gradients)>;

  Optimizer(std::vector<Block> blocks, const Team& team);

  /// A block's place among the gradients.
  [[nodiscard]] std::size_t first_of(std::size_t block) const { return firsts_[block]; }
  /// Its weights at the last step, rounded, where any common ones are added in.
  [[nodiscard]] const std::int16_t* weights_of(std::size_t block) const {
    return rounded_[firsts_[block] / kChunk].data();
  }
  [[nodiscard]] int fineness_of(std::size_t block) const { return blocks_[block].fineness; }

  void step(std::size_t shards, const Gradients& add_gradients, Step step);
  /// A weight that is read some times more often than `usual` gets so many times shorter steps.
  void slow_down(std::size_t shards, const Gradients& add_reads, float usual);
  /// Writes the blocks' parameters on all ranks.
  void finish();

 private:
  [[nodiscard]] std::size_t chunk_count() const { return firsts_.back() / kChunk; }
  /// Calls visit(block, chunk, first, count) with the weights that a block has in each chunk.
  void for_parts(Team::Range chunks, auto visit) const;
  /// Calls visit(first, common, count) with the places of each table that has common weights.
  void for_common(auto visit) const;
  /// Over all ranks in this rank's slice, and 0 elsewhere.
  std::span<std::uint32_t> sum_over(std::size_t shards, const Gradients& add_gradients);
  /// Leaves the other threads' at 0.
  std::span<std::uint32_t> sum_of_threads();
  void step_own_slice(std::uint32_t* gradients, Step step);

  std::vector<Block> blocks_;
  const Team& team_;
  /// Blocks begin with a whole chunk. The last is the end.
  std::vector<std::size_t> firsts_{0};
  std::vector<value::Row> rounded_;
  tbb::enumerable_thread_specific<std::vector<std::uint32_t>> gradients_;
  /// Of this rank's slice.
  std::vector<Chunk> own_;
};

}  // namespace evomcts::learning
