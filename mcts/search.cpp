#include "mcts/search.hpp"

#include <algorithm>
#include <utility>

namespace evomcts::mcts {
namespace {

/// RAVE learns about moves before it tries them, so it makes all of a node's children at once, up
/// to this many.
constexpr std::uint32_t kMostAtOnce = 512;

/// Pepels et al. collect statistics over the first 5% of the playouts.
int warm_up(const SearchSettings& settings) {
  constexpr int kWhenTimed = 50;
  return settings.seconds > 0 ? kWhenTimed : settings.playouts / 20;
}

}  // namespace

Search::Search(const SearchSettings& settings, const Position& root, Tree& tree, Random& random)
    : settings_(settings),
      root_(root),
      tree_(tree),
      random_(random),
      side_(root.to_move()),
      selection_(settings.selection, settings.reward.scale()),
      switching_(settings.policies.size(), settings.switching_b),
      reward_(settings.reward, root),
      bonus_(settings.bonus, warm_up(settings)),
      backup_(settings.selection, settings.reward) {
  constexpr int kMostReserved = 100'000;
  tree.prepare(settings.selection.keeps_extras(), 3 * std::min(settings.playouts, kMostReserved),
               static_cast<std::size_t>(settings.memory * (1 << 20)));
  if (settings.prior) prior_ = std::make_unique<Prior>(*settings.prior);
  const PlayoutNeeds needs = settings.needs();
  descents_.resize(settings.leaves);
  for (Descent& descent : descents_) {
    descent.path.reserve(16);
    descent.leaf.position = root.clone();
    if (needs.moves || needs.margins_on_the_way) descent.leaf.steps.reserve(PlayedMoves::kCapacity);
  }
}

[[gnu::flatten]] void Search::descend() {
  // A descent knows nothing of the others' results, so they stay a small share of the search.
  constexpr int kSimulationsForALeaf = 32;
  pending_ = std::min({settings_.leaves, 1 + simulations_ / kSimulationsForALeaf,
                       std::max(1, settings_.playouts - simulations_)});
  for (Descent& descent : descents()) {
    current_ = &descent;
    descend_once();
    if (pending_ > 1) hold(descent.path);
  }
}

void Search::descend_once() {
  current_->leaf.position->assign(root_);
  current_->path.clear();
  visit(Tree::kRoot, side_);
  settings_.es.on() && evolving() ? descend_for_es() : descend_tree();
  current_->leaf.random = random_.fork();
  current_->policy = switching_.choose();
}

void Search::hold(std::vector<Visit>& path) {
  for (std::size_t i = path.size(); i-- > 0;) {
    Node& node = tree_[path[i].node];
    node.add(node.mean, 1);
    // Later descents may move the node, but not its place among its siblings.
    if (i > 0) path[i].node -= tree_[path[i - 1].node].first_child;
  }
}

void Search::release(std::vector<Visit>& path) {
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (i > 0) path[i].node += tree_[path[i - 1].node].first_child;
    --tree_[path[i].node].visits;
  }
}

void Search::descend_tree() {
  for (std::uint32_t node = Tree::kRoot; node == Tree::kRoot || tree_[node].visits > 0;) {
    const std::uint32_t child = tree_[node].children == 0 ? first_child(node)
                                : tree_[node].chance      ? chance_child(node)
                                                          : selected_child(node);
    if (child == Tree::kNone) break;
    current_->leaf.position->play(tree_[child].move);
    visit(child, tree_[node].mover);
    node = child;
  }
}

void Search::visit(std::uint32_t node, Side chooser) {
  const bool by_strength = settings_.reward.kind == RewardSettings::Kind::Hp;
  current_->path.push_back(
      {node, chooser, by_strength ? strengths(*current_->leaf.position) : Strengths{}});
}

std::uint32_t Search::first_child(std::uint32_t node) {
  const Position& position = *current_->leaf.position;
  const Position::Pick pick = position.pick(random_);
  if (pick.count == 0) return Tree::kNone;
  Node& parent = tree_[node];
  parent.moves = pick.count;
  parent.mover = position.to_move();
  parent.chance = position.chance_to_move();

  if (ranks_moves_of(node)) {
    return node == Tree::kRoot || tree_.has_room(node) ? add_best_untried(node) : Tree::kNone;
  }
  if (settings_.selection.rave_k > 0 && !parent.chance && pick.count <= kMostAtOnce &&
      tree_.has_room(node, pick.count)) {
    add_all(node);
    return tree_[node].first_child;
  }
  if (node != Tree::kRoot && !tree_.has_room(node)) return Tree::kNone;
  return tree_.add_child(node, pick.move, pick.index);
}

std::uint32_t Search::chance_child(std::uint32_t node) {
  const Move outcome = current_->leaf.position->pick(random_).move;
  const std::uint32_t child = tree_.find_child(node, outcome);
  return child == Tree::kNone && tree_.has_room(node) ? tree_.add_child(node, outcome, 0) : child;
}

std::uint32_t Search::selected_child(std::uint32_t node) {
  const bool may_add = tree_[node].children < tree_[node].moves && tree_.has_room(node);
  const std::uint32_t child = selection_.select(tree_, node, may_add, random_);
  if (child != Tree::kNone) return child;
  return ranks_moves_of(node) ? add_best_untried(node) : add_untried(node);
}

std::uint32_t Search::add_untried(std::uint32_t node) {
  const Position& position = *current_->leaf.position;
  const Node& parent = tree_[node];
  if (const auto index = position.nth_to_try(parent.children, tree_[parent.first_child].drawn)) {
    return tree_.add_child(node, position.move_at(*index), *index);
  }
  const std::uint32_t drawn = parent.children + random_.below(parent.moves - parent.children);
  return tree_.add_child(node, position.move_at(tree_.untried_index(node, drawn)), drawn);
}

bool Search::ranks_moves_of(std::uint32_t node) const {
  return prior_ && !tree_[node].chance && tree_[node].moves <= Prior::kMostMoves;
}

std::uint32_t Search::add_best_untried(std::uint32_t node) {
  if (const auto waiting = tree_.spare(node); !waiting.empty()) {
    return tree_.add_child(node, waiting.front().move, 0);
  }
  // The tree sets four times as many slots aside, and one ranking fills them all.
  const std::size_t count = std::max(4U, 3 * tree_[node].children);
  const auto moves =
      prior_->best_untried(*current_->leaf.position, tree_.children(node), count, random_);
  const std::uint32_t child = tree_.add_child(node, moves.front(), 0);
  const Move* next = moves.data();
  for (Node& slot : tree_.spare(node)) slot.move = *++next;
  return child;
}

void Search::add_all(std::uint32_t node) {
  std::vector<Move> moves;
  current_->leaf.position->list_moves(moves);
  random_.shuffle(moves);
  for (const Move move : moves) tree_.add_child(node, move, 0);
}

void Search::back_up() {
  if (pending_ > 1) {
    for (Descent& descent : descents()) release(descent.path);
  }
  for (Descent& descent : descents()) {
    current_ = &descent;
    back_up_once();
  }
}

void Search::back_up_once() {
  switching_.record(current_->policy, Scale{}(result_for(side_, current_->leaf.winner)));
  double reward = reward_(current_->leaf);
  if (settings_.bonus.kind != BonusSettings::Kind::None) reward = with_bonus(reward);
  if (es_ && !es_->done()) return back_up_for_es(reward);

  ++simulations_;
  const FeedbackSettings& feedback = settings_.feedback;
  const double weight =
      feedback.segments > 1 ? feedback.weight(simulations_, settings_.playouts) : 1;
  backup_(tree_, current_->path, current_->leaf.steps, reward, weight);
}

bool Search::evolving() {
  const Node& root = tree_[Tree::kRoot];
  if (!es_ && settings_.es.generations > 0 && root.moves > 1 && root.children == root.moves &&
      root.visits >= root.moves) {
    const SelectionSettings& selection = settings_.selection;
    es_ = std::make_unique<OnlineEs>(
        settings_.es, selection.formula ? *selection.formula : uct_formula(selection.c),
        random_.fork());
  }
  return es_ && !es_->done();
}

Tree& Search::es_tree() {
  return settings_.es.backup == EsSettings::Backup::Copy ? es_copy_ : tree_;
}

void Search::descend_for_es() {
  if (es_->trial_begins()) es_copy_ = tree_.top();
  const std::uint32_t child = selection_.best_by(es_->on_trial(), es_tree(), Tree::kRoot).first;
  current_->leaf.position->play(es_tree()[child].move);
  visit(child, side_);
}

void Search::back_up_for_es(double reward) {
  if (settings_.es.backup != EsSettings::Backup::Nowhere) {
    backup_(es_tree(), current_->path, current_->leaf.steps, reward, 1);
  }
  es_->record(side_ == Side::First ? reward : -reward);
  if (es_->done()) selection_.use_formula(es_->best());
}

double Search::with_bonus(double reward) {
  const double sign = side_ == Side::First ? 1 : -1;
  const Bonus::Playout playout{
      sign * reward, static_cast<double>(current_->path.size() - 1 + current_->leaf.plies),
      sign * current_->leaf.margin};
  reward = sign * bonus_.apply(playout);
  bonus_.record(playout);
  return reward;
}

Move Search::best_move() const {
  const auto children = tree_.children(Tree::kRoot);
  if (settings_.final_move == SearchSettings::FinalMove::Mean) {
    if (settings_.selection.rave_k == 0) return children[best_mean(children)].move;
    // RAVE spends its visits by the blended value, which is its score without exploration.
    const auto blended = [&](std::uint32_t i) {
      const std::uint32_t child = tree_[Tree::kRoot].first_child + i;
      return children[i].visits > 0 ? selection_.score(tree_, child, 0) : -INFINITY;
    };
    return children[first_best(children.size(), blended)].move;
  }
  const auto visits_then_mean = [](const Node& child) {
    return std::pair(child.visits, static_cast<float>(child.mean));
  };
  return std::ranges::max_element(children, {}, visits_then_mean)->move;
}

}  // namespace evomcts::mcts
