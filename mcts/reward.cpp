#include "mcts/reward.hpp"

#include <algorithm>

#include "base/math.hpp"

namespace evomcts::mcts {

void RewardSettings::read(Options options) {
  options.read("reward", kind, {"result", "score", "sigmoid", "hp", "wp"},
               "what a playout is worth");
  if (options.only_if(kind == Kind::Sigmoid, "reward=sigmoid", {"sigmoid_k"})) {
    options.read("sigmoid_k", sigmoid_k, 0, 1e6, "the steepness of the sigmoid of the score");
  }
  if (options.only_if(kind == Kind::Wp, "reward=wp", {"b1", "b2", "relative"})) {
    options.read("b1", b1, 0.001, 1000, "above 1, favours a playout's early positions");
    options.read("b2", b2, 0.001, 1000, "above 1, favours a playout's late positions");
    options.read("relative", relative, "count only the score gained since the leaf");
  }
}

double squash(double x) { return 2 / (1 + portable::exp(-x)) - 1; }

double weighted_margin(std::span<const Leaf::Step> steps, double b1, double b2) {
  constexpr double kCap = 10'000;
  constexpr double kNegligible = 1e-100;
  const std::size_t samples = (steps.size() + 1) / 2;
  double sum = 0;
  double weights = 0;
  double early = 1;
  double late = 1 / b2;
  for (std::size_t i = 0; i < samples; ++i) {
    sum += early * steps[2 * i].margin + late * steps[2 * (samples - 1 - i)].margin;
    weights += early + late;
    early = std::clamp(early / b1, kNegligible, kCap);
    late = std::clamp(late / b2, kNegligible, kCap);
  }
  return sum / weights;
}

Reward::Reward(const RewardSettings& settings, const Position& root) : settings_(settings) {
  if (settings.kind != RewardSettings::Kind::Wp) return;
  if (!root.score(Side::First)) {
    // There is nothing to sample on the way, so the result stands for the score.
    settings_.kind = RewardSettings::Kind::Result;
    return;
  }
  unit_ = std::max(1.0F, std::ranges::max(strengths(root)) - root.fixed_score());
}

double Reward::from_margins(const Leaf& leaf) const {
  if (settings_.kind == RewardSettings::Kind::Sigmoid) {
    return squash(settings_.sigmoid_k * leaf.margin);
  }
  if (settings_.kind != RewardSettings::Kind::Wp) return leaf.margin;
  if (leaf.steps.empty()) return leaf.margin / unit_;
  const double base =
      settings_.relative ? leaf.position->value(Heuristic::Material, Side::First) : 0;
  return (weighted_margin(leaf.steps, settings_.b1, settings_.b2) - base) / unit_;
}

}  // namespace evomcts::mcts
