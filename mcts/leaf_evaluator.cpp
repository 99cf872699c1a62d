#include "mcts/leaf_evaluator.hpp"

#include <algorithm>

#include "mcts/solver.hpp"

namespace evomcts::mcts {
namespace {

/// Pepels et al. collect statistics over the first 5% of the playouts.
int warm_up(const SearchSettings& settings) {
  constexpr int kWhenUnknown = 50;
  return settings.seconds > 0 || settings.nodes > 0 ? kWhenUnknown : settings.playouts / 20;
}

}  // namespace

LeafEvaluator::LeafEvaluator(const SearchSettings& settings, const Position& root)
    : settings_(settings),
      side_(root.to_move()),
      switching_(settings.policies.size(), settings.switching_b),
      reward_(settings.reward, root),
      bonus_(settings.bonus, warm_up(settings)) {}

void LeafEvaluator::prepare(Descent& descent, Tree& tree, Random& random) const {
  if (!settings_.keeps_outlooks()) return prepare_playout(descent, random);

  const Visit& last = descent.path.back();
  Outlook& outlook = tree.outlook(last.node);
  if (tree[last.node].children > 0) {
    update_outlook(tree, last, settings_.solver);
  } else if (!settings_.value.network && !outlook.proven && descent.leaf.position->over()) {
    outlook.value = ending_for(last.chooser, *descent.leaf.position).value;
    outlook.proven = true;
  }
  // A proof tells the result, but not the margin that other rewards are made of.
  const bool exact = outlook.proven && settings_.reward.kind == RewardSettings::Kind::Result;
  const double share = exact ? 0 : settings_.value.network ? settings_.value.mix : 1;
  if (share > 0) {
    prepare_playout(descent, random);
  } else {
    descent.leaf.plies = 0;
    descent.leaf.steps.clear();
  }
  descent.playout_share = share;
  descent.estimate =
      std::clamp(outlook.value, -1.0F, 1.0F) * (last.chooser == Side::First ? 1 : -1);
}

void LeafEvaluator::prepare_playout(Descent& descent, Random& random) const {
  descent.leaf.random = random.fork();
  descent.policy = switching_.choose();
  descent.playout_share = 1;
}

double LeafEvaluator::reward(const Descent& descent) {
  const double share = descent.playout_share;
  if (share == 1) return playout_reward(descent);
  if (share == 0) return descent.estimate;
  return share * playout_reward(descent) + (1 - share) * descent.estimate;
}

double LeafEvaluator::playout_reward(const Descent& descent) {
  const Leaf& leaf = descent.leaf;
  switching_.record(descent.policy, Scale{}(result_for(side_, leaf.winner)));
  const double plain = reward_(leaf);
  if (settings_.bonus.kind == BonusSettings::Kind::None) return plain;

  const double sign = side_ == Side::First ? 1 : -1;
  const Bonus::Playout playout{
      sign * plain, static_cast<double>(descent.path.size() - 1 + leaf.plies), sign * leaf.margin};
  const double reward = sign * bonus_.apply(playout);
  bonus_.record(playout);
  return reward;
}

}  // namespace evomcts::mcts
