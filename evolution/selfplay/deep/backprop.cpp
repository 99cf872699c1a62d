#include "evolution/selfplay/deep/backprop.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mcts/value/network.hpp"

namespace evomcts::learning {
namespace {

using value::PerceptronShape;
using value::kernel::FirstLayer;
using value::kernel::SecondLayer;

constexpr float kTop = value::kernel::SecondTop;

SecondNeurons clipped(SecondNeurons sums) {
  for (float& sum : sums) sum = std::min(sum > 0 ? sum : 0, kTop);
  return sums;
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

Backprop::Backprop(const PerceptronShape& shape, PerceptronShape::Size size, const float* weights,
                   const float* columns)
    : sums(size.weights() + size.rows + size.outputs),
      shape_(shape),
      size_(size),
      weights_(weights),
      columns_(columns),
      gradients_(TAKE(&memory_, size.weights(), float)),
      images_(row_images(shape)),
      rows_used_(size.rows),
      outputs_used_(size.outputs) {}

void Backprop::add(std::span<const Example> examples) {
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
  }
  const auto take = [&](int first, int count) {
    take_units(gradients_ + first, kUnit, &sums[first], count);
  };
  std::uint32_t* used = &sums[size_.weights()];
  for (int row = 0; row < size_.rows; ++row, ++used) {
    if (std::exchange(rows_used_[row], 0) == 0) continue;
    take(row * FirstLayer, FirstLayer);
    ++*used;
  }
  take(size_.second_layer(), size_.first_output() - size_.second_layer());
  for (int number = 0; number < size_.outputs; ++number, ++used) {
    if (std::exchange(outputs_used_[number], 0) == 0) continue;
    take(size_.first_of(number), SecondLayer);
    ++*used;
  }
}

/// By cross-entropy for the results, and by squares for the scores.
void Backprop::learn_value(const Example& example, std::size_t image) {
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
    const float won = value::squashed(output(seat, neurons_));
    add_slope(seat, (won - example.targets[seat]) / 2, neurons_, slopes_);
    const float error = output(seats + seat, neurons_) - example.targets[seats + seat];
    add_slope(seats + seat, kScoresShare * std::clamp(error, -kWildest, kWildest), neurons_,
              slopes_);
  }
  backward();
}

/// By squares, less the mean error. The moves that the policy likes count most.
void Backprop::learn_policy(const Example& example) {
  constexpr float kAlike = 0.3F;
  constexpr float kTemperature = 0.03F;
  forward(example.rows);
  const std::size_t count = example.targets.size();
  std::array<float, kMostCompared> merits{};
  for (std::size_t i = 0; i < count; ++i) merits[i] = merit_of(example, i);
  std::array<float, kMostCompared> shares{};
  odds_of(std::span(merits).first(count), kTemperature, shares);
  float mean = 0;
  for (std::size_t i = 0; i < count; ++i) {
    shares[i] += kAlike * (1 / static_cast<float>(count) - shares[i]);
    mean += shares[i] * (merits[i] - example.targets[i]);
  }
  for (std::size_t i = 0; i < count; ++i)
    add_slope_of_merit(i, shares[i] * (merits[i] - example.targets[i] - mean));
  backward();
}

float Backprop::merit_of(const Example& example, std::size_t move) {
  value::kernel::MoveRows& found = move_rows_[move];
  find_rows(example.moves[move], shape_.board(), example.cells, &found);
  SecondNeurons own = neurons_;
  for (const int row : std::span(found.rows).first(found.count)) {
    const float* weights = weights_ + size_.first_of(row);
    for (int n = 0; n < SecondLayer; ++n) own[n] += weights[n];
  }
  move_neurons_[move] = clipped(own);
  float merit = output(value::kernel::OutputOfAMove, move_neurons_[move]);
  for (const int row : std::span(found.rows).first(found.traits))
    merit += output(row - trait_count(shape_.board()), neurons_);
  return merit;
}

void Backprop::add_slope_of_merit(std::size_t move, float slope) {
  const value::kernel::MoveRows& found = move_rows_[move];
  for (const int row : std::span(found.rows).first(found.traits))
    add_slope(row - trait_count(shape_.board()), slope, neurons_, slopes_);
  const SecondNeurons& own = move_neurons_[move];
  SecondNeurons slopes{};
  add_slope(value::kernel::OutputOfAMove, slope, own, slopes);
  for (int n = 0; n < SecondLayer; ++n) {
    slopes[n] = own[n] > 0 ? slopes[n] : 0;
    slopes[n] = own[n] < kTop ? slopes[n] : 0;
    slopes_[n] += slopes[n];
  }
  for (const int row : std::span(found.rows).first(found.count)) {
    float* gradients = gradients_ + size_.first_of(row);
    for (int n = 0; n < SecondLayer; ++n) gradients[n] += slopes[n];
    outputs_used_[row] = 1;
  }
}

void Backprop::forward(std::span<const std::uint16_t> rows) {
  pass_.rows = rows;
  pass_.forward(weights_, columns_);
  neurons_ = clipped(pass_.second);
  slopes_ = {};
}

float Backprop::output(int number, const SecondNeurons& neurons) const {
  const float* weights = weights_ + size_.first_of(number);
  std::array<float, 4> parts{};
  for (int n = 0; n < SecondLayer; n += 4) {
    for (int i = 0; i < 4; ++i) parts[i] += weights[n + i] * neurons[n + i];
  }
  return (parts[0] + parts[2]) + (parts[1] + parts[3]);
}

void Backprop::add_slope(int number, float slope, const SecondNeurons& neurons,
                         SecondNeurons& slopes) {
  const float* weights = weights_ + size_.first_of(number);
  float* gradients = gradients_ + size_.first_of(number);
  for (int n = 0; n < SecondLayer; ++n) slopes[n] += slope * weights[n];
  for (int n = 0; n < SecondLayer; ++n) gradients[n] += slope * neurons[n];
  outputs_used_[number] = 1;
}

void Backprop::backward() {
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

}  // namespace evomcts::learning
