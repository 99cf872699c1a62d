#include "evolution/selfplay/deep/fitter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace evomcts::learning {
namespace {

using value::PerceptronShape;
using value::kernel::FirstLayer;
using value::kernel::SecondLayer;

float* aligned_copy(std::span<const float> numbers, value::kernel::Memory* memory) {
  auto* copy = TAKE(memory, numbers.size(), float);
  std::ranges::copy(numbers, copy);
  return copy;
}

std::vector<std::vector<std::uint16_t>> row_images(const PerceptronShape& shape) {
  const GameDescription& game = shape.feature_set->game;
  std::vector<std::vector<std::uint16_t>> images;
  if (game.maps().size() < 2 || shape.shares_rows()) return images;
  for (const Symmetry& map : game.maps()) {
    std::vector<std::uint16_t>& image = images.emplace_back(shape.sizes().front().rows);
    std::iota(image.begin(), image.end(), 0);
    for (const PerceptronShape::Block& block : shape.blocks) {
      for (int cell = 0; block.is_board && cell < block.size(); ++cell)
        image[block.first + cell] = block.first + value::mapped(cell, map, game);
    }
  }
  return images;
}

}  // namespace

Fitter::Fitter(Perceptron& perceptron, const PerceptronShape& shape)
    : perceptron_(perceptron),
      shape_(shape),
      size_(perceptron.size),
      weights_(aligned_copy(perceptron.weights, &memory_)),
      momenta_(aligned_copy(perceptron.momenta, &memory_)),
      squares_(aligned_copy(perceptron.squares, &memory_)),
      gradients_(TAKE(&memory_, size_.weights(), float)),
      columns_(TAKE(&memory_, std::size_t{FirstLayer} * +SecondLayer, float)),
      images_(row_images(shape)),
      rows_used_(size_.rows),
      outputs_used_(size_.outputs) {
  transpose_second_layer();
}

void Fitter::fit(std::span<const Example> examples, float rate) {
  constexpr std::size_t kAhead = 4;
  for (std::size_t i = 0; i < examples.size(); ++i) {
    const Example& later = examples[std::min(i + kAhead, examples.size() - 1)];
    __builtin_prefetch(later.rows.data());
    __builtin_prefetch(&later.rows.back());
    __builtin_prefetch(later.targets.data());
    __builtin_prefetch(later.moves);
    if (examples[i].moves != nullptr) {
      learn_policy(examples[i]);
    } else {
      learn_value(examples[i], i);
    }
    if ((i + 1) % kExamplesAStep == 0 || i + 1 == examples.size()) step(rate);
  }
}

void Fitter::average(float share) {
  for (int i = 0; i < size_.weights(); ++i)
    perceptron_.averages[i] += share * (weights_[i] - perceptron_.averages[i]);
}

void Fitter::finish() {
  std::copy_n(weights_, size_.weights(), perceptron_.weights.begin());
  std::copy_n(momenta_, size_.weights(), perceptron_.momenta.begin());
  std::copy_n(squares_, size_.weights(), perceptron_.squares.begin());
}

/// By cross-entropy for the results, and by squares for the scores.
void Fitter::learn_value(const Example& example, std::size_t image) {
  constexpr float kScoresShare = 0.5F;
  constexpr float kWildest = 2;
  if (images_.empty()) {
    forward(example.rows);
  } else {
    mapped_.clear();
    for (const int row : example.rows) mapped_.push_back(images_[image % images_.size()][row]);
    forward(mapped_);
  }
  const int seats = size_.outputs / 2;
  for (int seat = 0; seat < seats; ++seat) {
    add_slope(seat, (value::squashed(output(seat)) - example.targets[seat]) / 2);
    const float error = output(seats + seat) - example.targets[seats + seat];
    add_slope(seats + seat, kScoresShare * std::clamp(error, -kWildest, kWildest));
  }
  backward();
}

/// By squares, less the mean error. The moves that the policy likes count most.
void Fitter::learn_policy(const Example& example) {
  constexpr float kAlike = 0.3F;
  forward(example.rows);
  const std::size_t count = example.targets.size();
  std::array<std::array<int, value::kernel::MostOutputsOfAMove>, kMostCompared> numbers;
  std::array<std::span<const int>, kMostCompared> outputs;
  std::array<float, kMostCompared> merits{};
  for (std::size_t i = 0; i < count; ++i) {
    outputs[i] = std::span(numbers[i])
                     .first(value::kernel::outputs_of_move(
                         example.moves[i], shape_.feature_set->cells(), numbers[i].data()));
    for (const int number : outputs[i])
      merits[i] += value::kernel::kMeritOfAnOutput * output(number);
  }
  std::array<float, kMostCompared> shares{};
  odds_of(std::span(merits).first(count), shares);
  float mean = 0;
  for (std::size_t i = 0; i < count; ++i) {
    shares[i] += kAlike * (1 / static_cast<float>(count) - shares[i]);
    mean += shares[i] * (merits[i] - example.targets[i]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    for (const int number : outputs[i])
      add_slope(number, shares[i] * (merits[i] - example.targets[i] - mean));
  }
  backward();
}

void Fitter::forward(std::span<const std::uint16_t> rows) {
  pass_.rows = rows;
  pass_.forward(weights_, columns_);
  for (int n = 0; n < SecondLayer; ++n) {
    const float positive = pass_.second[n] > 0 ? pass_.second[n] : 0;
    neurons_[n] = std::min<float>(positive, value::kernel::SecondTop);
  }
  slopes_ = {};
}

float Fitter::output(int number) const {
  const float* weights = weights_ + size_.first_output() + number * SecondLayer;
  std::array<float, 4> sums{};
  for (int n = 0; n < SecondLayer; n += 4) {
    for (int i = 0; i < 4; ++i) sums[i] += weights[n + i] * neurons_[n + i];
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

void Fitter::add_slope(int number, float slope) {
  const int first = size_.first_output() + number * SecondLayer;
  const float* __restrict weights = weights_ + first;
  float* __restrict gradients = gradients_ + first;
  for (int n = 0; n < SecondLayer; ++n) {
    slopes_[n] += slope * weights[n];
    gradients[n] += slope * neurons_[n];
  }
  outputs_used_[number] = 1;
}

void Fitter::backward() {
  // A neuron that is off still learns a little, if that would turn it on, so that none dies.
  constexpr float kLeak = 0.02F;
  for (int n = 0; n < SecondLayer; ++n) {
    const float leak = pass_.second[n] <= 0 && slopes_[n] < 0 ? kLeak : 0;
    slopes_[n] *= neurons_[n] == pass_.second[n] ? 1 : leak;
  }
  pass_.backward(weights_, size_.second_layer(), slopes_, gradients_);
  std::uint8_t* used = rows_used_.data();
  for (const int row : pass_.rows) used[row] = 1;
}

void Fitter::step(float rate) {
  constexpr int kFewestToSmooth = 7;
  constexpr Smoothing kSmoothing{.beside = 1, .decay = 0.7F, .trend = 5};
  constexpr float kSmoothedRate = 0.4F;
  for (const PerceptronShape::Block& block : shape_.blocks) {
    if (block.is_board || block.width < kFewestToSmooth || block.first + block.width > size_.rows ||
        shape_.shares_rows()) {
      continue;
    }
    // In effect the rows are the smoothed form of other weights, which Adam fits.
    const int first = block.first * FirstLayer;
    const int count = block.width * FirstLayer;
    smooth_rows(gradients_ + first, block.width, kSmoothing);
    adam_steps(gradients_ + first, momenta_ + first, squares_ + first, count, kSmoothedRate * rate);
    smooth_rows(gradients_ + first, block.width, kSmoothing);
    take_steps(weights_ + first, gradients_ + first, count);
    std::fill_n(&rows_used_[block.first], block.width, 0);
  }
  for (int row = 0; row < size_.rows; ++row) {
    if (std::exchange(rows_used_[row], 0) != 0) step_over(row * FirstLayer, FirstLayer, rate);
  }
  step_over(size_.second_layer(), size_.first_output() - size_.second_layer(), rate);
  for (int number = 0; number < size_.outputs; ++number) {
    if (std::exchange(outputs_used_[number], 0) != 0)
      step_over(size_.first_output() + number * SecondLayer, SecondLayer, rate);
  }
  transpose_second_layer();
}

void Fitter::step_over(int first, int count, float rate) {
  adam_steps(gradients_ + first, momenta_ + first, squares_ + first, count, rate);
  take_steps(weights_ + first, gradients_ + first, count);
}

void Fitter::transpose_second_layer() {
  const float* rows = weights_ + size_.second_layer();
  for (int i = 0; i < FirstLayer; ++i) {
    for (int n = 0; n < SecondLayer; ++n) columns_[i * SecondLayer + n] = rows[n * FirstLayer + i];
  }
}

}  // namespace evomcts::learning
