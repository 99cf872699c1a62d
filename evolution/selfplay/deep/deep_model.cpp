#include "evolution/selfplay/deep/deep_model.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::learning {
namespace {

using value::PerceptronShape;
using value::kernel::FirstLayer;
using value::kernel::SecondLayer;

/// The last neuron of each layer starts beyond its top, where it stays, and so serves the next
/// layer as a bias.
void draw_weights(Perceptron& perceptron, double inputs, Random random) {
  constexpr float kFirstBias = 0.2F;
  constexpr float kSecondBias = 0.15F;
  constexpr float kBeyondTheTops = 3;
  constexpr double kSecondReach = 0.15;
  // Larger ones would linger as noise in the rows that are seldom read.
  const double first_reach = 0.2 / std::sqrt(inputs);
  const int rows = perceptron.size.rows;
  const auto row_at = [&](int row) { return &perceptron.weights[row * FirstLayer]; };
  for (int row = PerceptronShape::kBiases + 1; row < rows + SecondLayer - 1; ++row) {
    const double reach = row < rows ? first_reach : kSecondReach;
    std::generate_n(row_at(row), FirstLayer - 1, [&] { return random.uniform(-reach, reach); });
    row_at(row)[FirstLayer - 1] = row < rows ? 0 : kSecondBias;
  }
  std::fill_n(row_at(PerceptronShape::kBiases), FirstLayer, kFirstBias);
  row_at(PerceptronShape::kBiases)[FirstLayer - 1] = kBeyondTheTops;
  row_at(rows + SecondLayer - 1)[FirstLayer - 1] = kBeyondTheTops;
}

/// Half of a move's own neurons speak for it, and half against it.
void draw_weights_of_moves(Perceptron& perceptron, value::kernel::Board board, Random random) {
  constexpr float kWeight = 0.05F;
  constexpr double kReach = 0.1;
  const std::span outputs = std::span(perceptron.weights).subspan(perceptron.size.first_output());
  for (int n = 0; n < SecondLayer; ++n) outputs[n] = n % 2 == 0 ? kWeight : -kWeight;
  for (float& weight : outputs.subspan(first_sight(board) * SecondLayer))
    weight = static_cast<float>(random.uniform(-kReach, kReach));
}

}  // namespace

void copy_weights(const Perceptron& from, int first, int count, Perceptron& to, int place) {
  for (const auto list :
       {&Perceptron::weights, &Perceptron::averages, &Perceptron::momenta, &Perceptron::squares})
    std::copy_n((from.*list).begin() + first, count, (to.*list).begin() + place);
}

std::vector<std::int16_t> rounded_weights(std::span<const float> weights) {
  constexpr auto kHeaviest = static_cast<float>(value::kernel::HeaviestWeight);
  std::vector<std::int16_t> rounded(weights.size());
  std::ranges::transform(weights, rounded.begin(), [](float weight) {
    const float units = weight * static_cast<float>(value::kernel::NeuronUnit);
    const float raised = units > -kHeaviest ? units : -kHeaviest;
    return static_cast<std::int16_t>((raised < kHeaviest ? raised : kHeaviest) +
                                     std::copysign(0.5F, units));
  });
  return rounded;
}

DeepModel::DeepModel(std::shared_ptr<const PerceptronShape> of, Random random)
    : shape(std::move(of)) {
  for (const PerceptronShape::Size size : shape->sizes()) {
    Perceptron& perceptron = perceptrons.emplace_back(size);
    draw_weights(perceptron, 1.0 + shape->digit_rows.size(), random.fork());
    if (size.is_policy) draw_weights_of_moves(perceptron, shape->board(), random.fork());
    perceptron.averages = perceptron.weights;
  }
}

DeepModel::DeepModel(const value::Network& network) : shape(network.shape()) {
  for (const PerceptronShape::Size size : shape->sizes()) {
    const std::span rounded = network.perceptron(perceptrons.size());
    Perceptron& perceptron = perceptrons.emplace_back(size);
    std::ranges::transform(rounded, perceptron.weights.begin(), [](float weight) {
      return weight / static_cast<float>(value::kernel::NeuronUnit);
    });
    perceptron.averages = perceptron.weights;
  }
}

void DeepModel::reshape(std::shared_ptr<const value::FeatureSet> feature_set, int gone) {
  const auto after = std::make_shared<PerceptronShape>(std::move(feature_set), shape->secrets);
  const int added = shape->feature_set->program.numbers;
  for (std::size_t i = 0; i < perceptrons.size(); ++i) {
    const Perceptron& from = perceptrons[i];
    Perceptron to(after->sizes()[i]);
    auto next = after->blocks.begin();
    for (const PerceptronShape::Block& block : shape->blocks) {
      if (block.first >= from.size.rows || (gone >= 0 && block.program == gone)) continue;
      while (next->program == added) ++next;
      copy_weights(from, block.first * FirstLayer, block.size() * FirstLayer, to,
                   next++->first * FirstLayer);
    }
    copy_weights(from, from.size.second_layer(), from.size.weights() - from.size.second_layer(), to,
                 to.size.second_layer());
    perceptrons[i] = std::move(to);
  }
  shape = after;
}

int DeepModel::weights() const {
  int weights = 0;
  for (const Perceptron& perceptron : perceptrons) weights += perceptron.size.weights();
  return weights;
}

std::shared_ptr<const value::Network> DeepModel::network(bool is_blank) const {
  std::vector<std::vector<std::int16_t>> weights;
  weights.reserve(perceptrons.size());
  for (const Perceptron& perceptron : perceptrons) {
    weights.push_back(is_blank ? std::vector<std::int16_t>(perceptron.size.weights())
                               : rounded_weights(perceptron.averages));
  }
  return std::make_shared<value::Network>(shape, weights);
}

}  // namespace evomcts::learning
