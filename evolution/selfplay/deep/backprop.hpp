#pragma once

#include "evolution/selfplay/deep/examples.hpp"
#include "evolution/selfplay/deep/passes.hpp"

namespace evomcts::learning {

/// One thread's gradients of a perceptron.
class Backprop {
 public:
  /// Their sums are whole numbers of this many to the unit, and so the same in any order.
  static constexpr float kUnit = 1 << 18;

  /// `columns` has the second layer's weights by the first's neurons. All must outlive it.
  Backprop(const value::PerceptronShape& shape, value::PerceptronShape::Size size,
           const float* weights, const float* columns);

  /// Adds theirs to `sums`. A value's examples are seen under the game's symmetries in turn.
  void add(std::span<const Example> examples);

  /// For each weight. Then for each row, and each output, a number that is not 0 if it has any.
  std::vector<std::uint32_t> sums;

 private:
  void learn_value(const Example& example, std::size_t image);
  void learn_policy(const Example& example);
  /// Sets its rows and its own layer.
  float merit_of(const Example& example, std::size_t move);
  void add_slope_of_merit(std::size_t move, float slope);
  void forward(std::span<const std::uint16_t> rows);
  [[nodiscard]] float output(int number, const SecondNeurons& neurons) const;
  /// By how much the loss rises with that output. Adds by how much it does with the neurons.
  void add_slope(int number, float slope, const SecondNeurons& neurons, SecondNeurons& slopes);
  void backward();

  const value::PerceptronShape& shape_;
  value::PerceptronShape::Size size_;
  const float* weights_;
  const float* columns_;
  value::kernel::OwnedMemory memory_;
  float* gradients_;
  /// For each symmetry, what it makes of each row; empty if the game has none.
  std::vector<std::vector<std::uint16_t>> images_;
  std::vector<std::uint16_t> mapped_;
  /// Whether a row or an output has a gradient.
  std::vector<std::uint8_t> rows_used_;
  std::vector<std::uint8_t> outputs_used_;
  Pass pass_;
  SecondNeurons neurons_{};
  SecondNeurons slopes_{};
  /// Of the moves of a policy's example.
  std::array<value::kernel::MoveRows, kMostCompared> move_rows_{};
  std::array<SecondNeurons, kMostCompared> move_neurons_{};
};

}  // namespace evomcts::learning
