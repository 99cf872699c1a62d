#include "mcts/search.hpp"

#include <algorithm>
#include <stdexcept>

#include "mcts/final_move.hpp"

namespace evomcts::mcts {

Search::Search(const SearchSettings& settings, const Position& root, Tree& tree, Random& random,
               value::Valuer* valuer, SafeEs* es)
    : settings_(settings),
      root_(root),
      tree_(tree),
      random_(random),
      side_(root.to_move()),
      has_outlooks_(settings.keeps_outlooks()),
      own_valuer_(settings.value.network && valuer == nullptr
                      ? std::make_unique<value::Valuer>(*settings.value.network)
                      : nullptr),
      valuer_(settings.value.network && valuer != nullptr ? valuer : own_valuer_.get()),
      selection_(settings.selection, settings.reward.scale()),
      expansion_(settings, root, tree, random, valuer_),
      evaluator_(settings, root, valuer_),
      backup_(settings),
      tuner_(make_tuner(settings, selection_, es)) {
  if (settings.contest != root.contest())
    throw std::logic_error("the settings are for another game");
  if (!settings.contest.is_duel()) sets_.emplace(settings, root, tree, random, valuer_);
  constexpr std::uint64_t kMostReserved = 100'000;
  const std::uint64_t budget = settings.nodes > 0 ? settings.nodes / 3 : settings.playouts;
  tree.prepare(settings.selection.keeps_extras(), 3 * std::min(budget, kMostReserved),
               static_cast<std::size_t>(settings.memory * (1 << 20)), has_outlooks_,
               settings.value.transpositions);
  const PlayoutNeeds needs = settings.needs();
  descents_.resize(settings.leaves);
  for (Descent& descent : descents_) {
    descent.path.reserve(16);
    descent.leaf.position = root.clone();
    descent.leaf.mast = backup_.mast();
    if (needs.moves || needs.margins_on_the_way) descent.leaf.steps.reserve(PlayedMoves::kCapacity);
  }
  if (settings.solver && has_outlooks_ &&
      expansion_.add_winning_move(Tree::kRoot, root) != Tree::kNone) {
    update_outlook(tree, {Tree::kRoot, side_, {}}, true);
  }
}

[[gnu::flatten]] void Search::descend() {
  // A descent knows nothing of the others' results, so they stay a small share of the search.
  constexpr int kSimulationsForALeaf = 32;
  pending_ = std::min({settings_.leaves, 1 + simulations_ / kSimulationsForALeaf,
                       std::max(1, settings_.playouts - simulations_)});
  for (Descent& descent : descents()) {
    descend_once(descent);
    if (pending_ > 1) hold(descent.path);
  }
}

void Search::descend_once(Descent& descent) {
  descent.leaf.position->assign(root_);
  if (settings_.contest.hidden) descent.leaf.position->guess(side_, random_.next());
  descent.path.clear();
  visit(descent, Tree::kRoot, side_);
  const auto trial = tuner_ ? tuner_->next_trial(tree_, selection_, random_) : std::nullopt;
  on_trial_ = trial.has_value();
  if (trial) {
    descent.leaf.position->play(trial->move);
    visit(descent, trial->node, side_);
    evaluator_.prepare_playout(descent, random_);
  } else {
    sets_ ? descend_sets(descent) : descend_tree(descent);
    evaluator_.prepare(descent, tree_, random_);
  }
}

void Search::descend_tree(Descent& descent) {
  Position& position = *descent.leaf.position;
  for (std::uint32_t node = Tree::kRoot; !is_proven(node);) {
    const std::uint32_t child = child_of(node, position);
    if (child == Tree::kNone) return;
    position.play(tree_[child].move);
    visit(descent, child, tree_[node].mover);
    if (!expansion_.passes(tree_[child])) return;
    node = child;
  }
}

std::uint32_t Search::child_of(std::uint32_t node, const Position& position) {
  Grave* grave = backup_.grave();
  if (grave != nullptr) grave->pass(tree_, node);
  if (tree_[node].children == 0) {
    const std::uint32_t first = expansion_.first_child(node, position);
    // Only GRAVE knows something of children that have just been made.
    if (grave == nullptr || first == Tree::kNone || tree_[node].children == 1) return first;
  }
  if (tree_[node].chance) return expansion_.chance_child(node, position);
  if (node == Tree::kRoot) {
    if (const std::uint32_t swap = swap_if_due(tree_, position); swap != Tree::kNone) return swap;
  }
  if (grave != nullptr) grave->lend(tree_, node);
  const std::uint32_t child = selection_.select(tree_, node, expansion_.can_add_to(node), random_);
  return child != Tree::kNone ? child : expansion_.next_child(node, position);
}

void Search::descend_sets(Descent& descent) {
  Position& position = *descent.leaf.position;
  for (std::uint32_t node = Tree::kRoot;;) {
    const bool is_new = tree_[node].children == 0;
    const std::uint32_t child = child_in_set(node, position);
    if (child == Tree::kNone) return;
    position.play(tree_[child].move);
    visit(descent, child, tree_[node].mover);
    // A leaf follows a player's move. Under a value, that is the best move of a new node.
    if (!tree_[node].chance && ((is_new && valuer_ != nullptr) || !expansion_.passes(tree_[child])))
      return;
    node = child;
  }
}

std::uint32_t Search::child_in_set(std::uint32_t node, const Position& position) {
  Grave* grave = backup_.grave();
  if (grave != nullptr) grave->pass(tree_, node);
  if (position.chance_to_move()) return sets_->chance_child(node, position);
  const auto [legal, may_add] = sets_->open(node, position);
  if (legal == 0) return may_add ? sets_->add_untried(node) : Tree::kNone;
  if (grave != nullptr) grave->lend(tree_, node);
  const std::uint32_t child = selection_.select(tree_, node, may_add, random_, legal);
  return child != Tree::kNone ? child : sets_->add_untried(node);
}

void Search::visit(Descent& descent, std::uint32_t node, Side chooser) const {
  const bool by_strength = settings_.reward.kind == RewardSettings::Kind::Hp;
  descent.path.push_back(
      {node, chooser, by_strength ? strengths(*descent.leaf.position) : Strengths{}});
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

[[gnu::flatten]] void Search::back_up() {
  if (pending_ > 1) {
    for (Descent& descent : descents()) release(descent.path);
  }
  for (Descent& descent : descents()) back_up_once(descent);
}

void Search::back_up_once(Descent& descent) {
  const Rewards rewards = evaluator_.rewards(descent);
  plies_ += descent.path.size() + (settings_.nodes > 0 ? descent.leaf.plies : 0);
  if (on_trial_) return tuner_->record(descent, rewards, tree_, backup_, selection_);

  ++simulations_;
  const FeedbackSettings& feedback = settings_.feedback;
  const double weight =
      feedback.segments > 1 ? feedback.weight(simulations_, settings_.playouts) : 1;
  backup_(tree_, descent.path, descent.leaf.steps, rewards, weight);
  if (tuner_) {
    tuner_->watch(descent, backup_.local(rewards, descent.path.front()), tree_, selection_,
                  random_);
  }
  // Without a value, outlooks change only with a proof.
  if ((has_outlooks_ && valuer_ != nullptr) || is_proven(descent.path.back().node)) {
    update_outlooks(tree_, std::span(descent.path).first(descent.path.size() - 1),
                    settings_.solver);
  }
  if (settings_.value.transpositions) share_outlooks(tree_, descent.path);
}

Move Search::best_move() const { return final_move(settings_, selection_, tree_, root_); }

double Search::value_of(std::uint32_t child) const {
  const Scale scale = settings_.reward.scale();
  if (is_proven(child) && settings_.reward.kind == RewardSettings::Kind::Result) {
    return scale(std::clamp(tree_.outlook(child).value, -1.0F, 1.0F));
  }
  return scale(mean_with_minimax(tree_, child, settings_.selection.minimax));
}

}  // namespace evomcts::mcts
