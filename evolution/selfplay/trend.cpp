#include "evolution/selfplay/trend.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts::learning {
namespace {

/// For each digit of a numeric feature.
std::vector<float> deviations_of(value::Input input, const value::FeatureSet& feature_set) {
  constexpr double kFarthest = 4;
  const value::Levels& levels = feature_set.levels_of(input);
  std::vector<double> sums(feature_set.base(input));
  std::vector<double> masses(sums.size());
  double total = 0;
  double mean = 0;
  for (int level = 0; level < levels.count(); ++level) {
    // A level reaches halfway to the middles of its neighbours, and none is quite empty.
    const double mass = 0.5 + levels.shares[std::min(level + 1, levels.count() - 1)] -
                        levels.shares[std::max(level - 1, 0)];
    sums[feature_set.digit(input, level)] += mass * levels.starts[level];
    masses[feature_set.digit(input, level)] += mass;
    total += mass;
    mean += mass * levels.starts[level];
  }
  mean /= total;

  double variance = 0;
  for (std::size_t digit = 0; digit < sums.size(); ++digit) {
    if (masses[digit] > 0) sums[digit] = sums[digit] / masses[digit] - mean;
    variance += masses[digit] / total * sums[digit] * sums[digit];
  }
  std::vector<float> deviations(sums.size());
  for (std::size_t digit = 0; variance > 0 && digit < sums.size(); ++digit) {
    deviations[digit] =
        static_cast<float>(std::clamp(sums[digit] / std::sqrt(variance), -kFarthest, kFarthest));
  }
  return deviations;
}

}  // namespace

bool has_trend(const value::Term& term, const value::FeatureSet& feature_set) {
  return term.is_table() && std::ranges::none_of(term.inputs, [&](value::Input input) {
           return feature_set.is_cell(input);
         });
}

std::vector<float> trend_of(const value::Layout& layout, const value::FeatureSet& feature_set) {
  if (!has_trend(layout.term, feature_set)) return {};
  const std::vector<value::Input>& inputs = layout.term.inputs;
  std::vector<float> trend(layout.entries, 1);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::vector<float> deviations = deviations_of(inputs[i], feature_set);
    for (int entry = 0; entry < layout.entries; ++entry) {
      trend[entry] *= deviations[layout.digit_in(entry, i)];
    }
  }
  return trend;
}

}  // namespace evomcts::learning
