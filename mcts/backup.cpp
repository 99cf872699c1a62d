#include "mcts/backup.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

void update_shapes(Tree& tree, std::span<const Visit> path) {
  if (path.size() < 2 || tree[path.back().node].visits > 0) return;
  // A first child takes its parent's place as a leaf; a later one adds a leaf.
  const std::uint32_t wider = tree.extra(path[path.size() - 2].node).height > 1 ? 1 : 0;
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    Extra& extra = tree.extra(path[i].node);
    extra.height = std::max<std::uint32_t>(extra.height, path.size() - i);
    extra.width += wider;
  }
}

}  // namespace

Backup::Backup(const SelectionSettings& selection, const kernel::Settings& settings,
               std::size_t bytes)
    : settings_(settings),
      squares_(selection.bound == SelectionSettings::Bound::Tuned),
      shapes_(selection.shape != SelectionSettings::Shape::None),
      memory_(uses_amaf(&settings) || settings.mast || settings.history
                  ? std::make_unique<kernel::OwnedMemory>()
                  : nullptr),
      statistics_(new_statistics(memory_.get(), &settings, bytes)) {
  start_statistics(&statistics_, &settings);
}

void Backup::operator()(Tree& tree, std::span<const Visit> path, std::span<const Leaf::Step> steps,
                        const Rewards& rewards, double weight) {
  const kernel::Rollout rollout = rollout_of(path, steps, rewards, weight);
  add_extras(tree, rollout);
  add_rollout(&settings_, &statistics_, tree.get(), &rollout);
}

void Backup::add_extras(Tree& tree, const kernel::Rollout& rollout) const {
  const std::span path(rollout.path, rollout.length);
  if (shapes_) update_shapes(tree, path);
  if (!squares_) return;
  for (const Visit& visit : path) {
    const double value = q_of(&settings_, reward_at(rollout.rewards, visit.chooser, &visit));
    double& mean_square = tree.extra(visit.node).mean_square;
    mean_square +=
        (value * value - mean_square) * rollout.weight / (tree[visit.node].visits + rollout.weight);
  }
}

}  // namespace evomcts::mcts
