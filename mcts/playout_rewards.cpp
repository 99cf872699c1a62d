#include "mcts/playout_rewards.hpp"

namespace evomcts::mcts {
namespace {

/// Pepels et al. collect statistics over the first 5% of the playouts.
int warm_up(const SearchSettings& settings) {
  constexpr int kWhenUnknown = 50;
  return settings.seconds > 0 || settings.nodes > 0 ? kWhenUnknown : settings.playouts / 20;
}

}  // namespace

Rewards results_of(const Leaf& leaf, Contest contest) {
  if (contest.is_duel()) return leaf.outcome(Side::First);
  Rewards rewards;
  for (int seat = 0; seat < contest.players; ++seat) {
    rewards[side_of(seat)] = 2 * leaf.results[seat] - 1;
  }
  return rewards;
}

PlayoutRewards::PlayoutRewards(const SearchSettings& settings, const Position& root)
    : settings_(settings),
      side_(root.to_move()),
      reward_(settings.reward, root),
      bonus_(settings.bonus, warm_up(settings)) {}

Rewards PlayoutRewards::operator()(const Descent& descent, Switching& switching) {
  const Leaf& leaf = descent.leaf;
  if (!settings_.contest.is_duel() && settings_.reward.kind == RewardSettings::Kind::Result &&
      settings_.bonus.kind == BonusSettings::Kind::None) {
    switching.record(descent.policy, leaf.results[index_of(side_)]);
    return results_of(leaf, settings_.contest);
  }
  switching.record(descent.policy, Scale{}(leaf.outcome(side_)));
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
