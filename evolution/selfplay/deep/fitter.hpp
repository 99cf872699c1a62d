#pragma once

#include "evolution/selfplay/deep/deep_model.hpp"
#include "evolution/selfplay/deep/examples.hpp"
#include "evolution/selfplay/deep/lines.hpp"

namespace evomcts::learning {

/// Fits a perceptron by Adam. It works on aligned copies, and keeps only the averages up to date
/// until it is told to finish.
class Fitter {
 public:
  static constexpr std::size_t kExamplesAStep = 256;

  /// Both must outlive it.
  Fitter(Perceptron& perceptron, const value::PerceptronShape& shape);

  /// In their order. A value's examples are seen under the game's symmetries in turn. A
  /// weight that takes a step also loses rate * decay of itself (Loshchilov & Hutter).
  void fit(std::span<const Example> examples, float rate, float decay = 0);
  /// Moves the averages so far towards the weights.
  void average(float share);
  void finish();

 private:
  void learn_value(const Example& example, std::size_t image);
  void learn_policy(const Example& example);
  /// Sets its rows and its own layer.
  float merit_of(const Example& example, std::size_t move);
  void add_slope_of_merit(std::size_t move, float slope);
  void forward(std::span<const std::uint16_t> rows);
  [[nodiscard]] int first_of(int output) const;
  [[nodiscard]] float output(int number, const SecondNeurons& neurons) const;
  /// By how much the loss rises with that output. Adds by how much it does with the neurons.
  void add_slope(int number, float slope, const SecondNeurons& neurons, SecondNeurons& slopes);
  void backward();
  void step(float rate);
  void step_along(const Line& line, float rate);
  void step_over(int first, int count, float rate);
  void transpose_second_layer();

  Perceptron& perceptron_;
  const value::PerceptronShape& shape_;
  value::PerceptronShape::Size size_;
  value::kernel::OwnedMemory memory_;
  float* weights_;
  float* momenta_;
  float* squares_;
  float* gradients_;
  float* columns_;
  /// For each symmetry, what it makes of each row; empty if the game has none.
  std::vector<std::vector<std::uint16_t>> images_;
  std::vector<std::uint16_t> mapped_;
  std::vector<Line> lines_;
  /// Whether a row or an output has a gradient. The others take no step.
  std::vector<std::uint8_t> rows_used_;
  std::vector<std::uint8_t> outputs_used_;
  /// What a step leaves of a weight.
  float kept_ = 1;
  Pass pass_;
  SecondNeurons neurons_{};
  SecondNeurons slopes_{};
  /// Of the moves of a policy's example.
  std::array<value::kernel::MoveRows, kMostCompared> move_rows_{};
  std::array<SecondNeurons, kMostCompared> move_neurons_{};
};

}  // namespace evomcts::learning
