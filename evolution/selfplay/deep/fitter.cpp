#include "evolution/selfplay/deep/fitter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"

namespace evomcts::learning {
namespace {

using value::kernel::FirstLayer;
using value::kernel::SecondLayer;

float* aligned_copy(std::span<const float> numbers, value::kernel::Memory* memory) {
  auto* copy = TAKE(memory, numbers.size(), float);
  std::ranges::copy(numbers, copy);
  return copy;
}

}  // namespace

Fitter::Fitter(Perceptron& perceptron, const value::PerceptronShape& shape, const Team& team)
    : perceptron_(perceptron),
      team_(team),
      size_(perceptron.size),
      weights_(aligned_copy(perceptron.weights, &memory_)),
      momenta_(aligned_copy(perceptron.momenta, &memory_)),
      squares_(aligned_copy(perceptron.squares, &memory_)),
      steps_(TAKE(&memory_, size_.weights(), float)),
      columns_(TAKE(&memory_, std::size_t{FirstLayer} * +SecondLayer, float)),
      lines_(lines_of(shape, size_)),
      threads_(std::cref(shape), size_, weights_, columns_) {
  transpose_second_layer();
}

void Fitter::fit(std::span<const std::vector<Example>> shards, float rate, float decay) {
  constexpr std::size_t kExamplesOfAShard = 128;
  std::vector<std::size_t> sizes(shards.size());
  std::ranges::transform(shards, sizes.begin(), &std::vector<Example>::size);
  team_.share_parts(std::span(sizes), sizes.size());
  const std::size_t a_step = kExamplesOfAShard * shards.size();
  const std::size_t steps = (std::reduce(sizes.begin(), sizes.end()) + a_step - 1) / a_step;
  const float growth = static_cast<float>(shards.size()) / 2;
  kept_ = 1 - rate * decay * growth;
  for (std::size_t number = 0; number < steps; ++number) {
    throw_if_stopped(team_.stop());
    team_.for_own(shards.size(), [&](std::size_t shard) {
      const std::size_t first = sizes[shard] * number / steps;
      threads_.local().add(
          std::span(shards[shard]).subspan(first, sizes[shard] * (number + 1) / steps - first));
    });
    step(sum_gradients(), rate * std::sqrt(growth));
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

std::span<std::uint32_t> Fitter::sum_gradients() {
  const std::span sums = threads_.local().sums;
  for (Backprop& other : threads_) {
    if (other.sums.data() == sums.data()) continue;
    std::ranges::transform(sums, other.sums, sums.begin(), std::plus());
    std::ranges::fill(other.sums, 0);
  }
  team_.sum_parts(sums, sums.size());
  team_.share_parts(sums, sums.size());
  return sums;
}

void Fitter::step(std::span<std::uint32_t> sums, float rate) {
  for (const Line& line : lines_) step_along(line, sums, rate);
  std::uint32_t* used = &sums[size_.weights()];
  for (int row = 0; row < size_.rows; ++row) {
    if (std::exchange(*used++, 0) != 0) step_over(row * FirstLayer, FirstLayer, sums, rate);
  }
  step_over(size_.second_layer(), size_.first_output() - size_.second_layer(), sums, rate);
  for (int number = 0; number < size_.outputs; ++number) {
    if (std::exchange(*used++, 0) != 0) step_over(size_.first_of(number), SecondLayer, sums, rate);
  }
  transpose_second_layer();
}

/// In effect the rows are the smoothed form of other weights, which Adam fits.
void Fitter::step_along(const Line& line, std::span<std::uint32_t> sums, float rate) {
  const int row = line.first < size_.second_layer()
                      ? line.first / FirstLayer
                      : size_.rows + (line.first - size_.first_output()) / SecondLayer;
  const std::span used = sums.subspan(size_.weights() + row, line.count);
  if (std::ranges::count(used, 0U) == line.count) return;
  std::ranges::fill(used, 0);
  float* steps = steps_ + line.first;
  const int count = line.count * line.width;
  take_floats(&sums[line.first], Backprop::kUnit, steps, count);
  smooth_rows(steps, line.count, line.width, line.smoothing);
  adam_steps(steps, momenta_ + line.first, squares_ + line.first, count, line.rate * rate);
  smooth_rows(steps, line.count, line.width, line.smoothing);
  take_steps(weights_ + line.first, steps, count, kept_);
}

void Fitter::step_over(int first, int count, std::span<std::uint32_t> sums, float rate) {
  take_floats(&sums[first], Backprop::kUnit, steps_ + first, count);
  adam_steps(steps_ + first, momenta_ + first, squares_ + first, count, rate);
  take_steps(weights_ + first, steps_ + first, count, kept_);
}

void Fitter::transpose_second_layer() {
  const float* rows = weights_ + size_.second_layer();
  for (int i = 0; i < FirstLayer; ++i) {
    for (int n = 0; n < SecondLayer; ++n) columns_[i * SecondLayer + n] = rows[n * FirstLayer + i];
  }
}

}  // namespace evomcts::learning
