#pragma once

#include <tuple>

#include "mcts/value/network.hpp"

namespace evomcts::learning {

/// A perceptron while it is being fitted. Each list has a number for each weight.
struct Perceptron {
  /// With all weights 0.
  explicit Perceptron(value::PerceptronShape::Size of)
      : size(of), weights(of.weights()), averages(weights), momenta(weights), squares(weights) {}

  value::PerceptronShape::Size size;
  /// Single steps keep the weights astir, so play goes by their averages over the last steps.
  std::vector<float> weights;
  std::vector<float> averages;
  /// Adam's running means of the gradients and of their squares.
  std::vector<float> momenta;
  std::vector<float> squares;
  /// Stays empty, for where Parameters have a third list.
  std::vector<float> none;
};

/// With their averages and Adam's means.
void copy_weights(const Perceptron& from, int first, int count, Perceptron& to, int place);

/// The value's perceptron, and with hidden hands the policy's.
struct DeepModel {
  /// With random weights, and a value that is still 0.
  DeepModel(std::shared_ptr<const value::PerceptronShape> of, Random random);
  /// With the network's rounded weights.
  explicit DeepModel(const value::Network& network);

  /// Goes on with other programs, which are the old ones less `gone`, or those and one more. A
  /// program that joins changes no value yet.
  void reshape(std::shared_ptr<const value::FeatureSet> feature_set, int gone);

  [[nodiscard]] int weights() const;
  /// With its averages rounded, or with all weights 0.
  [[nodiscard]] std::shared_ptr<const value::Network> network(bool is_blank = false) const;

  std::shared_ptr<const value::PerceptronShape> shape;
  std::vector<Perceptron> perceptrons;
};

/// In the kernel's units.
std::vector<std::int16_t> rounded_weights(std::span<const float> weights);

}  // namespace evomcts::learning
