#include "evolution/selfplay/points/point_fitter.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::learning {

PointFitter::PointFitter(const Model& model) : places_(model.places()) {
  weights_.reserve(model.weights());
  for (const WeightTable& table : model.tables) {
    const value::Layout& layout = *table.layout;
    const float* common = table.weights.data() + layout.weights();
    for (int i = 0; i < layout.weights(); ++i)
      weights_.push_back({table.weights[i] + (table.is_tiled() ? common[i % layout.entries] : 0)});
  }
}

double PointFitter::fit(std::span<const PointGames> games, float rate, Random random) {
  struct Example {
    const std::uint32_t* entries;
    float target;
  };
  std::vector<Example> examples;
  for (const PointGames& some : games) {
    for (std::size_t i = 0; i < some.samples.targets.size(); ++i)
      examples.push_back({&some.entries[i * places_], some.samples.targets[i]});
  }
  random.shuffle(examples);

  // Nearly all the time would go on waiting for memory.
  constexpr std::size_t kAhead = 2;
  constexpr std::size_t kEntriesInALine = 16;
  const auto later = [&](std::size_t i) {
    return std::span(examples[std::min(i, examples.size() - 1)].entries, places_);
  };
  rate /= static_cast<float>(places_);
  double squares = 0;
  double whole = 1e-30;
  for (std::size_t i = 0; i < examples.size(); ++i) {
    for (std::size_t at = 0; at < places_; at += kEntriesInALine)
      __builtin_prefetch(&later(i + 2 * kAhead)[at]);
    for (const std::uint32_t entry : later(i + kAhead)) __builtin_prefetch(&weights_[entry]);
    float error = examples[i].target;
    whole += error * error;
    for (const std::uint32_t entry : later(i)) error -= weights_[entry].value;
    squares += error * error;
    for (const std::uint32_t entry : later(i)) {
      Weight& weight = weights_[entry];
      weight.errors += error;
      weight.sizes += std::abs(error);
      weight.value += rate * error * std::abs(weight.errors) / weight.sizes;
    }
  }
  return squares / whole;
}

void PointFitter::round_into(std::span<std::int16_t> weights) const {
  std::ranges::transform(weights_, weights.begin(),
                         [](const Weight& weight) { return value::to_weight(weight.value); });
}

void PointFitter::write_to(Model& model) const {
  auto next = weights_.begin();
  for (WeightTable& table : model.tables) {
    for (int i = 0; i < std::ssize(table.weights); ++i)
      table.weights[i] = i < table.layout->weights() ? next++->value : 0;
  }
}

}  // namespace evomcts::learning
