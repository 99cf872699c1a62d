#include "mcts/leaf_evaluator.hpp"

#include <algorithm>

#include "mcts/information_sets.hpp"
#include "mcts/solver.hpp"

namespace evomcts::mcts {
namespace {

/// Pepels et al. collect statistics over the first 5% of the playouts.
int warm_up(const SearchSettings& settings) {
  constexpr int kWhenUnknown = 50;
  return settings.seconds > 0 || settings.nodes > 0 ? kWhenUnknown : settings.playouts / 20;
}

}  // namespace

LeafEvaluator::LeafEvaluator(const SearchSettings& settings, const Position& root,
                             value::Valuer* valuer)
    : settings_(settings),
      valuer_(valuer),
      side_(root.to_move()),
      switching_(settings.policies.size(), settings.switching_b),
      reward_(settings.reward, root),
      bonus_(settings.bonus, warm_up(settings)) {}

void LeafEvaluator::prepare(Descent& descent, Tree& tree, Random& random) {
  if (!settings_.keeps_outlooks() && valuer_ == nullptr) return prepare_playout(descent, random);
  const double share = settings_.keeps_outlooks()
                           ? estimate_by_outlook(descent, tree)
                           : estimate_for_each_chooser(descent, tree, random);
  if (share > 0) {
    prepare_playout(descent, random);
  } else {
    descent.leaf.plies = 0;
    descent.leaf.steps.clear();
  }
  descent.playout_share = share;
}

double LeafEvaluator::estimate_by_outlook(Descent& descent, Tree& tree) const {
  const Visit& last = descent.path.back();
  Outlook& outlook = tree.outlook(last.node);
  if (tree[last.node].children > 0) {
    update_outlook(tree, last, settings_.solver);
  } else if (!settings_.value.network && !outlook.proven && descent.leaf.position->over()) {
    outlook.value = ending_for(last.chooser, *descent.leaf.position).value;
    outlook.proven = true;
  }
  descent.estimate =
      std::clamp(outlook.value, -1.0F, 1.0F) * (last.chooser == Side::First ? 1 : -1);
  // A proof tells the result, but not the margin that other rewards are made of.
  const bool exact = outlook.proven && settings_.reward.kind == RewardSettings::Kind::Result;
  return exact ? 0 : settings_.value.network ? settings_.value.mix : 1;
}

double LeafEvaluator::estimate_for_each_chooser(Descent& descent, const Tree& tree,
                                                Random& random) {
  Position& position = *descent.leaf.position;
  for (int left = settings_.value.ahead; left > 0; ++nodes_) {
    const Position::Pick pick = position.pick(random);
    if (pick.count == 0) break;
    left -= position.chance_to_move() ? 0 : 1;
    position.play(pick.move);
  }
  const std::uint32_t moves = position.move_count();
  descent.estimate = {};
  std::uint64_t valued = 0;
  for (const Visit& visit : std::span(descent.path).first(descent.path.size() - 1)) {
    const Node& node = tree[visit.node];
    if (node.chance || (valued & bit(index_of(node.mover))) != 0) continue;
    valued |= bit(index_of(node.mover));
    descent.estimate[node.mover] = worth_of(position, moves, node.mover, *valuer_);
    ++nodes_;
  }
  return moves == 0 ? 0 : settings_.value.mix;
}

void LeafEvaluator::prepare_playout(Descent& descent, Random& random) const {
  descent.leaf.random = random.fork();
  descent.policy = switching_.choose();
  descent.playout_share = 1;
}

Rewards LeafEvaluator::rewards(const Descent& descent) {
  const double share = descent.playout_share;
  if (share == 0) return descent.estimate;
  Rewards rewards = playout_rewards(descent);
  for (int player = 0; share < 1 && player < settings_.contest.players; ++player) {
    double& reward = rewards[side_of(player)];
    reward = share * reward + (1 - share) * descent.estimate[side_of(player)];
  }
  return rewards;
}

Rewards LeafEvaluator::playout_rewards(const Descent& descent) {
  const Leaf& leaf = descent.leaf;
  if (!settings_.contest.is_duel() && settings_.reward.kind == RewardSettings::Kind::Result &&
      settings_.bonus.kind == BonusSettings::Kind::None) {
    switching_.record(descent.policy, leaf.results[index_of(side_)]);
    Rewards rewards;
    for (int player = 0; player < settings_.contest.players; ++player) {
      rewards[side_of(player)] = 2 * leaf.results[player] - 1;
    }
    return rewards;
  }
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
