#include "mcts/backup.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

constexpr int kSlotBits = 11;
constexpr int kSeatBits = 3;
constexpr int kRoundShift = 32 + kSeatBits;
static_assert(bit(kSeatBits) == kSeatsWithTables);
static_assert(bit(kSlotBits) == 2 * PlayedMoves::kCapacity);

/// Before the visits are added.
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

void PlayedMoves::clear() {
  if (slots_.empty() || ++round_ == bit(64 - kRoundShift)) {
    slots_.assign(bit(kSlotBits), 0);
    round_ = 1;
  }
  size_ = 0;
}

std::uint64_t PlayedMoves::key(Side side, Move move) const {
  return round_ << kRoundShift | std::uint64_t{move} << kSeatBits | index_of(side);
}

std::size_t PlayedMoves::slot(std::uint64_t key) const {
  std::size_t i = key * 0x9e3779b97f4a7c15 >> (64 - kSlotBits);
  // One test for "another key of this round", which is rare. Two would each be guessed wrong.
  while ((slots_[i] ^ key) - 1 < bit(kRoundShift) - 1) i = (i + 1) % bit(kSlotBits);
  return i;
}

void PlayedMoves::insert(Side side, Move move) {
  if (size_++ < kCapacity) slots_[slot(key(side, move))] = key(side, move);
}

bool PlayedMoves::contains(Side side, Move move) const {
  return slots_[slot(key(side, move))] == key(side, move);
}

Backup::Backup(const SelectionSettings& selection, const RewardSettings& reward)
    : scale_(reward.scale()),
      by_strength_(reward.kind == RewardSettings::Kind::Hp),
      squares_(selection.bound == SelectionSettings::Bound::Tuned),
      amaf_(selection.rave_k > 0),
      shapes_(selection.shape != SelectionSettings::Shape::None) {}

Backup::Backup(const SearchSettings& settings) : Backup(settings.selection, settings.reward) {
  if (settings.selection.grave) {
    grave_ = std::make_unique<Grave>(settings.selection.ref,
                                     static_cast<std::size_t>(settings.memory * (1 << 20)));
  }
  if (settings.uses_mast()) mast_ = std::make_unique<Mast>(settings.mast);
}

double Backup::local(const Rewards& rewards, const Visit& visit) const {
  if (!by_strength_) return rewards[visit.chooser];
  return Rewards(share_of_strength(rewards[Side::First], visit.strengths))[visit.chooser];
}

void Backup::operator()(Tree& tree, std::span<const Visit> path, std::span<const Leaf::Step> steps,
                        const Rewards& rewards, double weight) {
  if (shapes_) update_shapes(tree, path);
  if (amaf_) add_to_later_moves(tree, path, steps, rewards, weight);
  if (grave_ || mast_) add_to_move_tables(tree, path, steps, rewards);
  for (const Visit& visit : path) {
    Node& node = tree[visit.node];
    node.add(local(rewards, visit), weight);
    if (squares_) {
      const double value = scale_(local(rewards, visit));
      double& mean_square = tree.extra(visit.node).mean_square;
      mean_square += (value * value - mean_square) * weight / node.visits;
    }
  }
}

void Backup::add_to_later_moves(Tree& tree, std::span<const Visit> path,
                                std::span<const Leaf::Step> steps, const Rewards& rewards,
                                double weight) {
  played_.clear();
  for (const Leaf::Step& step : steps) played_.insert(step.side, step.move);
  for (std::size_t i = path.size() - 1; i > 0; --i) {
    const Node& parent = tree[path[i - 1].node];
    if (parent.chance) continue;
    played_.insert(parent.mover, tree[path[i].node].move);
    const double value = local(rewards, path[i]);
    // Listed first, without a branch that would be a toss of a coin for each child.
    if (played_children_.size() < parent.children) played_children_.resize(parent.children);
    std::size_t count = 0;
    for (std::uint32_t n = 0, child = parent.first_child; n < parent.children; ++n, ++child) {
      played_children_[count] = child;
      count += played_.contains(parent.mover, tree[child].move) ? 1 : 0;
    }
    for (const std::uint32_t child : std::span(played_children_).first(count)) {
      Extra& extra = tree.extra(child);
      extra.amaf_visits += weight;
      extra.amaf_mean += (value - extra.amaf_mean) * weight / extra.amaf_visits;
    }
  }
}

void Backup::add_to_move_tables(const Tree& tree, std::span<const Visit> path,
                                std::span<const Leaf::Step> steps, const Rewards& rewards) {
  const std::size_t depth = path.size() - 1;
  credits_.resize(depth + steps.size());
  const auto credit = [&](Move move, Side side, bool chance) {
    const double own = local(rewards, {Tree::kRoot, side, path.front().strengths});
    return Credit{move, static_cast<float>(own), side, chance};
  };
  for (std::size_t i = 0; i < depth; ++i) {
    credits_[i] =
        credit(tree[path[i + 1].node].move, path[i + 1].chooser, tree[path[i].node].chance);
  }
  for (std::size_t i = 0; i < steps.size(); ++i) {
    credits_[depth + i] = credit(steps[i].move, steps[i].side, false);
  }
  if (grave_) grave_->record(credits_, depth);
  if (mast_) mast_->record(credits_);
}

}  // namespace evomcts::mcts
