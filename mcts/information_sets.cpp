#include "mcts/information_sets.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

/// Who moves may be hidden too, so a child's `drawn` holds the seat that chose it, or this.
constexpr std::uint32_t kByChance = kMostPlayers;
/// Stands in for the number of a node's moves over all guesses, which is never known.
constexpr std::uint32_t kUncounted = 1 << 30;

}  // namespace

InformationSets::InformationSets(const SearchSettings& settings, const Position& root, Tree& tree,
                                 Random& random, value::Valuer* valuer)
    : settings_(settings),
      tree_(tree),
      random_(random),
      valuer_(valuer),
      child_(valuer != nullptr ? root.clone() : nullptr) {}

void InformationSets::describe(std::uint32_t node, const Position& position, std::uint32_t moves) {
  Node& parent = tree_[node];
  parent.moves = is_certain(node) ? moves : kUncounted;
  parent.mover = position.to_move();
  parent.chance = position.chance_to_move();
}

InformationSets::Choices InformationSets::open(std::uint32_t node, const Position& position) {
  if (const Node& known = tree_[node]; known.children > 0 && known.children == known.moves) {
    return {known.children};
  }
  position.list_moves(untried_);
  if (untried_.empty()) return {};
  describe(node, position, untried_.size());
  const std::uint32_t legal = gather_legal(node);
  const auto untried = static_cast<std::uint32_t>(untried_.size());
  if (untried == 0) return {legal};

  const bool must_add = node == Tree::kRoot && legal == 0;
  if (valuer_ == nullptr && !settings_.selection.uses_amaf()) {
    return {legal, must_add || tree_.has_room(node)};
  }
  if (!must_add && !tree_.has_room(node, untried)) return {legal};
  add_all(node, position, legal);
  return {legal + untried};
}

std::uint32_t InformationSets::gather_legal(std::uint32_t node) {
  const Node& parent = tree_[node];
  const auto mover = static_cast<std::uint32_t>(index_of(parent.mover));
  std::uint32_t legal = 0;
  for (std::uint32_t i = 0; i < parent.children && !untried_.empty(); ++i) {
    const Node& child = tree_[parent.first_child + i];
    const auto found = std::ranges::find(untried_, child.move);
    if (found == untried_.end() || child.drawn != mover) continue;
    *found = untried_.back();
    untried_.pop_back();
    tree_.swap_siblings(parent.first_child + legal++, parent.first_child + i);
  }
  return legal;
}

std::uint32_t InformationSets::add_untried(std::uint32_t node) {
  const Move move = untried_[random_.below(untried_.size())];
  return tree_.add_child(node, move, index_of(tree_[node].mover));
}

void InformationSets::add_all(std::uint32_t node, const Position& position, std::uint32_t legal) {
  const Side chooser = tree_[node].mover;
  random_.shuffle(untried_);
  for (const Move move : untried_) {
    const std::uint32_t child = tree_.add_child(node, move, index_of(chooser));
    if (valuer_ != nullptr) {
      child_->assign(position);
      child_->play(move);
      // The value counts as a first visit.
      tree_[child].visits = 1;
      tree_[child].mean = worth_of(*child_, child_->move_count(), chooser, *valuer_);
      ++valued_;
    }
    tree_.swap_siblings(tree_[node].first_child + legal++, child);
  }
}

std::uint32_t InformationSets::chance_child(std::uint32_t node, const Position& position) {
  const Position::Pick outcome = position.pick(random_);
  if (outcome.count == 0) return Tree::kNone;
  describe(node, position, outcome.count);
  const auto children = tree_.children(node);
  const auto found = std::ranges::find_if(children, [&](const Node& child) {
    return child.move == outcome.move && child.drawn == kByChance;
  });
  if (found != children.end()) return tree_[node].first_child + (found - children.begin());
  return tree_.has_room(node) ? tree_.add_child(node, outcome.move, kByChance) : Tree::kNone;
}

float worth_of(const Position& position, std::uint32_t moves, Side side, value::Valuer& valuer) {
  return moves == 0 ? 2 * position.result_of(index_of(side)) - 1
                    : valuer.value(position, moves, side);
}

}  // namespace evomcts::mcts
