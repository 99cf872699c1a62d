#pragma once

#include <array>
#include <span>

#include "mcts/value/perceptron.hpp"

// The arithmetic of fitting a perceptron, in vector code. No sum runs across a vector's lanes, so
// every instruction set gives the same bits.
namespace evomcts::learning {

using FirstNeurons = std::array<float, value::kernel::FirstLayer>;
using SecondNeurons = std::array<float, value::kernel::SecondLayer>;

/// One example's way through the layers.
struct Pass {
  /// Sets the neurons. `columns` has the second layer's weights by the first's neurons.
  void forward(const float* weights, const float* columns);
  /// Adds to the gradients of both layers, given the loss's slopes by the second layer's sums.
  void backward(const float* weights, int second_layer, const SecondNeurons& slopes,
                float* gradients) const;

  std::span<const std::uint16_t> rows;
  alignas(64) FirstNeurons first{};
  /// Not yet clipped.
  alignas(64) SecondNeurons second{};
};

/// Adds so many gradients to sums of that many to the unit, and the reverse. Both leave 0 behind.
void take_units(float* gradients, float unit, std::uint32_t* sums, int count);
void take_floats(std::uint32_t* sums, float unit, float* gradients, int count);

/// Turns so many gradients into Adam's steps (Kingma & Ba), of which none is longer than the rate.
void adam_steps(float* gradients, float* momenta, float* squares, int count, float rate);

/// Takes the steps off that share of the weights, and leaves them 0. No weight passes the heaviest
/// that a player can hold.
void take_steps(float* weights, float* steps, int count, float kept);

/// How rows that stand in a line, such as a feature's bands, share what they learn.
struct Smoothing {
  /// Each gets so much of the rows beside it, and of those further off less by `decay` for each.
  float beside;
  float decay;
  /// And so much of the straight line that fits them best.
  float trend;
};

inline constexpr int kMostSmoothed = value::Levels::kMost;

/// So many rows of that width.
void smooth_rows(float* rows, int count, int width, Smoothing smoothing);

}  // namespace evomcts::learning
