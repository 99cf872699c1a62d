#include "mcts/solver.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

/// For the side that moves at the node.
Outlook best_of(std::span<const Outlook> children, bool complete) {
  float best = -Outlook::kWinNow;
  bool all_proven = complete;
  for (const Outlook& child : children) {
    best = std::max(best, child.value);
    all_proven = all_proven && child.proven;
  }
  return {best, 0, all_proven || best >= 1};
}

Outlook expectation_of(std::span<const Outlook> outcomes, bool complete) {
  double sum = 0;
  double total = 0;
  bool all_proven = complete;
  for (const Outlook& outcome : outcomes) {
    sum += static_cast<double>(outcome.weight) * std::clamp(outcome.value, -1.0F, 1.0F);
    total += outcome.weight;
    all_proven = all_proven && outcome.proven;
  }
  return {static_cast<float>(sum / total), 0, all_proven};
}

}  // namespace

Outlook ending_for(Side chooser, const Position& position) {
  return {Outlook::kWinNow * static_cast<float>(result_for(chooser, position.winner())), 0, true};
}

void update_outlook(Tree& tree, const Visit& visit, bool proves) {
  const Node& node = tree[visit.node];
  const std::span children(&tree.outlook(node.first_child), node.children);
  const Outlook below =
      (node.chance ? expectation_of : best_of)(children, node.children >= node.moves);

  Outlook& outlook = tree.outlook(visit.node);
  outlook.proven = proves && below.proven;
  float size = std::abs(below.value);
  if (!outlook.proven) {
    size = std::min(size, Outlook::kSurestGuess);
  } else if (size > 1) {
    size -= Outlook::kPly;
  }
  outlook.value = (below.value < 0) == (node.mover == visit.chooser) ? -size : size;
}

void update_outlooks(Tree& tree, std::span<const Visit> path, bool proves) {
  for (std::size_t i = path.size(); i-- > 0;) {
    if (tree[path[i].node].children > 0) update_outlook(tree, path[i], proves);
  }
}

void share_outlooks(Tree& tree, std::span<const Visit> path) {
  Transpositions& transpositions = tree.transpositions();
  if (transpositions.has_met_cycle()) return;
  for (const Visit& visit : path.subspan(1)) {
    const std::uint64_t key = tree.key(visit.node);
    if (key == 0) continue;
    if (&visit != &path.back() && key == tree.key(path.back().node))
      return transpositions.meet_cycle();
    const float guess =
        std::clamp(tree.outlook(visit.node).value, -Outlook::kSurestGuess, Outlook::kSurestGuess);
    transpositions.note(key, visit.chooser, guess);
  }
}

std::optional<Move> Lookout::winning_move(const Position& position) {
  if (position.chance_to_move()) return std::nullopt;
  const Side side = position.to_move();
  position.list_moves(moves_);
  for (const Move move : moves_) {
    ++nodes_;
    reply_->assign(position);
    reply_->play(move);
    if (!reply_->over()) continue;
    if (reply_->players() == 2 ? reply_->winner() == win_for(side)
                               : reply_->result_of(index_of(side)) == 1)
      return move;
  }
  return std::nullopt;
}

bool Lookout::loses(const Position& position, Move move) {
  const Side other = opponent(position.to_move());
  next_->assign(position);
  next_->play(move);
  if (next_->over()) return next_->winner() == win_for(other);
  return next_->to_move() == other && winning_move(*next_);
}

}  // namespace evomcts::mcts
