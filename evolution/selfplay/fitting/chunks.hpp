#pragma once

#include <span>

#include "evolution/selfplay/parameters.hpp"

namespace evomcts::learning {

inline constexpr std::size_t kChunk = value::kNeurons;

/// Neighbouring weights, with all that a step needs side by side.
struct alignas(64) Chunk {
  std::array<float, kChunk> weights, squares, leads, momenta, rates;
  /// Is added to the squared gradients, so that the first steps are not all of one size.
  float damping;
  /// Rounded weights are whole numbers of this many to the unit.
  float unit;
};

/// What is the same for all weights in a step.
struct Step {
  /// The share of its lead that an average takes on.
  float averaging = 1;
  /// The share of the last step that is taken again.
  float momentum = 0;
};

/// Takes the step in vector code, and writes the weights that it has led to. It leaves the
/// gradients at 0.
void step_chunks(std::span<Chunk> chunks, std::uint32_t* gradients, Step step, value::Row* rounded);

}  // namespace evomcts::learning
