#include "evolution/selfplay/points/point_model.hpp"

#include <algorithm>
#include <cmath>

#include "mcts/value/trial_games.hpp"

namespace evomcts::learning {
namespace {

/// With them a champion's file stays within its limit.
constexpr double kMostFoldedWeights = 12e6;

value::Payoff& own_payoff(Model& model) { return model.own_feature_set().payoff.value(); }

}  // namespace

std::optional<value::Payoff> survey_payoff(const Position& start) {
  constexpr int kPositions = 4000;
  const Contest contest = start.contest();
  if (!contest.is_one_side() || contest.hidden || !start.score(Side::First)) return std::nullopt;
  std::map<float, float> endings;
  bool decides = true;
  const auto add = [&](const Position& position) {
    if (!position.over()) return;
    const float result = position.result_of(0);
    const auto known = endings.emplace(position.plain_score(Side::First), result).first;
    decides = decides && known->second == result;
  };
  for (const value::Style style : {value::Style::Random, value::Style::Greedy})
    value::play_trial_games(start, style, kPositions, Random().at("payoff"), add);
  const auto does_not_rise = [](auto low, auto high) { return high.second <= low.second; };
  if (!decides || endings.size() < 2 ||
      std::ranges::adjacent_find(endings, does_not_rise) != endings.end())
    return std::nullopt;
  // No weight can then overflow in the first generation.
  value::Payoff payoff{endings.rbegin()->first / 4};
  payoff.add(endings);
  return payoff;
}

void grow_tables(Model& model, double weights) {
  double folded = 0;
  for (const WeightTable& table : model.tables)
    folded += table.layout->folds ? table.layout->weights() : 0;
  for (; folded > 0 && 2 * folded <= std::min(weights, kMostFoldedWeights); folded *= 2) {
    ++own_payoff(model).bits;
    for (WeightTable& table : model.tables) {
      if (!table.layout->folds) continue;
      WeightTable larger(std::make_shared<value::Layout>(table.term(), *model.feature_set));
      const std::size_t entries = table.layout->entries;
      for (std::size_t half = 0; half < larger.weights.size() / entries; ++half)
        std::copy_n(&table.weights[half / 2 * entries], entries, &larger.weights[half * entries]);
      table = std::move(larger);
    }
  }
}

void revise_payoff(Model& model, const std::map<float, float>& endings) {
  // A weight can hold 64 units, and must have room to grow in a generation.
  constexpr float kRoomy = 16;
  value::Payoff& payoff = own_payoff(model);
  payoff.add(endings);
  float largest = 0;
  for (const WeightTable& table : model.tables) {
    for (const float weight : table.weights) largest = std::max(largest, std::abs(weight));
  }
  if (largest == 0) return;
  const float factor = std::ldexp(1.0F, std::ilogb(largest / kRoomy));
  if (factor == 1) return;
  payoff.unit *= factor;
  for (WeightTable& table : model.tables) {
    for (float& weight : table.weights) weight /= factor;
  }
}

}  // namespace evomcts::learning
