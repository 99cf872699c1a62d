#include "mcts/expansion.hpp"

#include <algorithm>

namespace evomcts::mcts {
namespace {

/// RAVE learns about moves before it tries them, so it makes all of a node's children at once, up
/// to this many.
constexpr std::uint32_t kMostAtOnce = 512;

}  // namespace

Expansion::Expansion(const SearchSettings& settings, const Position& root, Tree& tree,
                     Random& random, value::Valuer* valuer)
    : settings_(settings),
      tree_(tree),
      random_(random),
      visits_to_pass_(settings.value.network ? settings.value.expand : 1),
      valuer_(valuer) {
  if (!settings.contest.is_duel()) return;
  if (settings.prior) prior_ = std::make_unique<Prior>(*settings.prior);
  if (settings.solver) lookout_.emplace(root);
  if (valuer != nullptr) child_ = root.clone();
}

void Expansion::open(std::uint32_t node, const Position& position, std::uint32_t moves) {
  Node& parent = tree_[node];
  parent.moves = moves;
  parent.mover = position.to_move();
  parent.chance = position.chance_to_move();
}

std::uint32_t Expansion::first_child(std::uint32_t node, const Position& position) {
  if (valuer_ != nullptr) {
    add_valued(node, position);
    return Tree::kNone;
  }
  const Position::Pick pick = position.pick(random_);
  if (pick.count == 0) return Tree::kNone;
  open(node, position, pick.count);
  const bool has_room = node == Tree::kRoot || tree_.has_room(node);

  const SelectionSettings& selection = settings_.selection;
  // Widening may never come to the move that wins.
  const bool looks_out = lookout_ && (settings_.lookout || selection.widening > 0);
  if (looks_out && node != Tree::kRoot && has_room) {
    const std::uint32_t win = add_winning_move(node, position);
    if (win != Tree::kNone) return win;
  }
  const bool ranks = ranks_moves_of(node);
  if (selection.uses_amaf() && (selection.combine || !ranks) && !tree_[node].chance &&
      pick.count <= kMostAtOnce && tree_.has_room(node, pick.count)) {
    add_all(node, position);
    return tree_[node].first_child;
  }
  if (!has_room) return Tree::kNone;
  return ranks ? add_best_untried(node, position)
               : add_outcome(node, position, pick.move, pick.index);
}

std::uint32_t Expansion::chance_child(std::uint32_t node, const Position& position) {
  const Move outcome = position.pick(random_).move;
  const std::uint32_t child = tree_.find_child(node, outcome);
  return child == Tree::kNone && valuer_ == nullptr && tree_.has_room(node)
             ? add_outcome(node, position, outcome, 0)
             : child;
}

std::uint32_t Expansion::next_child(std::uint32_t node, const Position& position) {
  return ranks_moves_of(node) ? add_best_untried(node, position) : add_untried(node, position);
}

std::uint32_t Expansion::add_winning_move(std::uint32_t node, const Position& position) {
  // Valuing all of the node's children will show it just as well.
  if (valuer_ != nullptr && position.move_count() <= kMostValued) return Tree::kNone;
  const std::optional<Move> win = lookout_->winning_move(position);
  if (!win) return Tree::kNone;
  open(node, position, position.move_count());
  std::uint32_t child = tree_.find_child(node, *win);
  if (child == Tree::kNone) child = tree_.add_child(node, *win, 0);
  tree_.outlook(child) = {Outlook::kWinNow, 0, true};
  tree_[child].mean = 1;
  tree_[child].add(1, 1);
  return child;
}

bool Expansion::ranks_moves_of(std::uint32_t node) const {
  return prior_ && !tree_[node].chance && tree_[node].moves <= Prior::kMostMoves;
}

std::uint32_t Expansion::add_outcome(std::uint32_t node, const Position& position, Move move,
                                     std::uint32_t drawn) {
  const std::uint32_t child = tree_.add_child(node, move, drawn);
  if (lookout_ && tree_[node].chance) tree_.outlook(child).weight = position.weight(move);
  return child;
}

std::uint32_t Expansion::add_untried(std::uint32_t node, const Position& position) {
  const Node& parent = tree_[node];
  if (const auto index = position.nth_to_try(parent.children, tree_[parent.first_child].drawn)) {
    return tree_.add_child(node, position.move_at(*index), *index);
  }
  const std::uint32_t drawn = parent.children + random_.below(parent.moves - parent.children);
  return tree_.add_child(node, position.move_at(tree_.untried_index(node, drawn)), drawn);
}

std::uint32_t Expansion::add_best_untried(std::uint32_t node, const Position& position) {
  if (const auto waiting = tree_.spare(node); !waiting.empty()) {
    return tree_.add_child(node, waiting.front().move, 0);
  }
  // The tree sets four times as many slots aside, and one ranking fills them all.
  const std::size_t count = std::max(4U, 3 * tree_[node].children);
  const auto moves = prior_->best_untried(position, tree_.children(node), count, random_);
  const std::uint32_t child = tree_.add_child(node, moves.front(), 0);
  const Move* next = moves.data();
  for (Node& slot : tree_.spare(node)) slot.move = *++next;
  return child;
}

void Expansion::rank_all(const Position& position) {
  const auto ranked = prior_->best_untried(position, {}, Prior::kMostMoves, random_);
  moves_.assign(ranked.begin(), ranked.end());
}

void Expansion::add_all(std::uint32_t node, const Position& position) {
  if (ranks_moves_of(node)) {
    rank_all(position);
  } else {
    position.list_moves(moves_);
    random_.shuffle(moves_);
  }
  tree_.add_all(node, moves_);
}

float Expansion::first_value(std::uint32_t node, const Position& position, std::uint32_t moves,
                             Side chooser) {
  if (!settings_.value.transpositions) return valuer_->value(position, moves, chooser);
  const value::Valuer::Glance glance = valuer_->glance(position, moves, chooser);
  tree_.key(node) = glance.key;
  if (const auto known = tree_.transpositions().find(glance.key, chooser)) return *known;
  const float value = valuer_->value(glance, chooser);
  tree_.transpositions().note(glance.key, chooser, value);
  return value;
}

void Expansion::add_valued(std::uint32_t node, const Position& position) {
  position.list_moves(moves_);
  const auto count = static_cast<std::uint32_t>(moves_.size());
  open(node, position, count);
  const std::uint32_t taken = std::min(count, kMostValued);
  if (count == 0 || (node != Tree::kRoot && !tree_.has_room(node, taken))) return;

  if (ranks_moves_of(node)) {
    rank_all(position);
  } else if (taken < count) {
    random_.shuffle(moves_);
  } else {
    // Ties fall at random, and yet similar moves stay together, which makes them cheap to value.
    std::ranges::rotate(moves_, moves_.begin() + random_.below(count));
  }
  const Side chooser = tree_[node].mover;
  const bool chance = tree_[node].chance;
  std::uint32_t child = tree_.add_children(node, taken);
  for (const Move move : std::span(moves_).first(taken)) {
    child_->assign(position);
    child_->play(move);
    const std::uint32_t replies = child_->move_count();
    Outlook& outlook = tree_.outlook(child);
    outlook = replies == 0 ? ending_for(chooser, *child_)
                           : Outlook{first_value(child, *child_, replies, chooser)};
    if (chance) outlook.weight = position.weight(move);
    // The value counts as a first visit.
    Node& made = tree_[child++];
    made.visits = 1;
    made.mean = std::clamp(outlook.value, -1.0F, 1.0F);
    made.move = move;
  }
  valued_ += taken;
}

}  // namespace evomcts::mcts
