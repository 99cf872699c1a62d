#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/deep/backprop.hpp"
#include "evolution/selfplay/deep/deep_model.hpp"
#include "evolution/selfplay/deep/lines.hpp"

namespace evomcts::learning {

/// Fits a perceptron by Adam, for a whole team. It works on aligned copies, and keeps only the
/// averages up to date until it is told to finish.
class Fitter {
 public:
  /// All must outlive it.
  Fitter(Perceptron& perceptron, const value::PerceptronShape& shape, const Team& team);

  /// Each step takes the next few examples of every shard, of which a rank needs only its own. A
  /// weight that takes a step also loses rate * decay of itself (Loshchilov & Hutter). The rate is
  /// that for two shards, and more take longer steps to the same effect.
  void fit(std::span<const std::vector<Example>> shards, float rate, float decay = 0);
  /// Moves the averages so far towards the weights.
  void average(float share);
  void finish();

 private:
  /// Of all threads and ranks. Leaves the other threads' at 0.
  std::span<std::uint32_t> sum_gradients();
  /// What has no gradient takes no step. Leaves the sums at 0.
  void step(std::span<std::uint32_t> sums, float rate);
  void step_along(const Line& line, std::span<std::uint32_t> sums, float rate);
  void step_over(int first, int count, std::span<std::uint32_t> sums, float rate);
  void transpose_second_layer();

  Perceptron& perceptron_;
  const Team& team_;
  value::PerceptronShape::Size size_;
  value::kernel::OwnedMemory memory_;
  float* weights_;
  float* momenta_;
  float* squares_;
  float* steps_;
  float* columns_;
  std::vector<Line> lines_;
  /// What a step leaves of a weight.
  float kept_ = 1;
  tbb::enumerable_thread_specific<Backprop> threads_;
};

}  // namespace evomcts::learning
