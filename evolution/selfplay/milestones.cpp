#include "evolution/selfplay/milestones.hpp"

#include <algorithm>

#include "mcts/value/text.hpp"

namespace evomcts::learning {
namespace {

/// From one to the next, the work grows at least so many times.
constexpr double kMilestoneSpacing = 1.35;

double work_up_to(int generation, const SelfPlaySettings& settings) {
  return settings.nodes_before(generation) - settings.nodes_before(0);
}

}  // namespace

void Milestones::pass(int generation, const Model& model, const SelfPlaySettings& settings) {
  const double work = work_up_to(generation, settings);
  std::erase_if(kept, [&](const Milestone& one) {
    return 4 * kMilestoneSpacing * work_up_to(one.generation, settings) < work;
  });
  if (kept.empty() || work >= kMilestoneSpacing * work_up_to(kept.back().generation, settings))
    kept.push_back({generation, value::to_bytes(*model.network())});
}

const Milestone* Milestones::near(double share, int generation,
                                  const SelfPlaySettings& settings) const {
  const auto distance = [&](const Milestone& one) {
    const double ratio =
        work_up_to(one.generation, settings) / (share * work_up_to(generation, settings));
    return std::max(ratio, 1 / ratio);
  };
  const auto nearest = std::ranges::min_element(kept, {}, distance);
  return nearest != kept.end() && distance(*nearest) <= kMilestoneSpacing ? &*nearest : nullptr;
}

}  // namespace evomcts::learning
