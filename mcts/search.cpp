#include "mcts/search.hpp"

#include <algorithm>
#include <stdexcept>

#include "mcts/playout_rewards.hpp"
#include "mcts/tuner.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/final_move.h"
#include "mcts/kernel/simulation.h"
}  // namespace kernel

struct Search::Core {
  Core(const SearchSettings& of, const Position& root)
      : settings(of.for_kernel(root)),
        workspace(root, of.prior.get()),
        // MAST's tables are small, and only GRAVE's grow with the tree.
        backup(of.selection, settings, settings.grave ? of.memory_bytes() : SIZE_MAX),
        descents(of.leaves) {}

  kernel::Settings settings;
  kernel::Workspace workspace;
  Backup backup;
  /// Made if the settings have a value and none was lent.
  std::optional<value::Valuer> valuer;
  kernel::Search search{};
  std::vector<kernel::Descent> descents;
};

struct Search::Variants {
  Variants(const SearchSettings& settings, Core& core, Tree& searched, SafeEs* es)
      : selection(core.settings, settings.selection),
        rewards(settings, *core.search.root),
        tuner(make_tuner(settings, selection, es)),
        tree(searched),
        random(*core.search.random) {
    // A tuner may change the exploration there.
    core.search.settings = &selection.settings();
    core.workspace.host.notes_strengths = settings.reward.kind == RewardSettings::Kind::Hp;
    if (settings.selection.variant().empty() && !settings.es.makes_rollouts()) return;
    core.search.context = this;
    core.search.selector = [](void* context, std::uint32_t node, bool may_add,
                              std::uint32_t legal) {
      auto& self = *static_cast<Variants*>(context);
      return self.selection.select(self.tree, node, may_add, self.random, legal);
    };
  }

  Selection selection;
  PlayoutRewards rewards;
  std::unique_ptr<Tuner> tuner;
  Tree& tree;
  Random& random;
  /// Whether the pending descent is the tuner's.
  bool on_trial = false;
};

Search::Search(const SearchSettings& settings, const Position& root, Tree& tree, Random& random,
               value::Valuer* valuer, SafeEs* es)
    : settings_(settings),
      tree_(tree),
      random_(random),
      core_(std::make_unique<Core>(settings, root)),
      switching_(settings.policies.size(), settings.switching_b),
      descents_(settings.leaves) {
  const Contest contest = root.contest();
  if (settings.contest.players != contest.players || settings.contest.hidden != contest.hidden)
    throw std::logic_error("the settings are for another game");
  if (settings.network && valuer == nullptr) valuer = &core_->valuer.emplace(*settings.network);
  kernel::Search& search = core_->search;
  search.settings = &core_->settings;
  search.root = &root;
  search.tree = tree.get();
  search.random = &random;
  search.scratch = &core_->workspace.scratch;
  search.valuer = settings.network ? valuer->get() : nullptr;
  search.statistics = core_->backup.statistics();
  if (!settings.variant().empty()) {
    variants_ = std::make_unique<Variants>(settings, *core_, tree, es);
  }
  settings.prepare(tree);

  const PlayoutNeeds needs = settings.needs();
  for (int i = 0; i < settings.leaves; ++i) {
    Leaf& leaf = descents_[i].leaf;
    leaf.position = root.clone();
    leaf.mast = search.statistics->mast;
    if (needs.moves || needs.margins_on_the_way) leaf.steps.reserve(PlayedMoves::kCapacity);
    core_->descents[i].leaf = leaf.position.get();
  }
  start_search(&search);
}

Search::Search(Search&& other) noexcept = default;
Search::~Search() = default;

bool Search::done() const {
  return simulations_ >= settings_.playouts || core_->search.is_booked ||
         (settings_.nodes > 0 && nodes() >= settings_.nodes) || is_proven(tree_.get(), Tree::kRoot);
}

[[gnu::flatten]] void Search::descend() {
  // A descent knows nothing of the others' results, so they stay a small share of the search.
  constexpr int kSimulationsForALeaf = 32;
  pending_ = std::min({settings_.leaves, 1 + simulations_ / kSimulationsForALeaf,
                       std::max(1, settings_.playouts - simulations_)});
  for (int number = 0; number < pending_; ++number) {
    descend_once(number);
    if (pending_ > 1) hold(descents_[number].path);
  }
}

void Search::descend_once(int number) {
  kernel::Search* search = &core_->search;
  kernel::Descent* way = &core_->descents[number];
  begin_descent(search, way);
  std::optional<Tuner::Trial> trial;
  if (variants_ && variants_->tuner) {
    trial = variants_->tuner->next_trial(tree_, variants_->selection, random_);
    variants_->on_trial = trial.has_value();
  }
  if (trial && can_go_deeper(search, way, 1)) {
    way->leaf->play(trial->move);
    add_visit(search, way, trial->node, search->side);
    way->playout_share = 1;
  } else {
    kernel::descend(search, way);
  }

  Descent& descent = descents_[number];
  descent.path = {way->path, way->length};
  descent.needs_playout = way->playout_share > 0;
  if (descent.needs_playout) {
    descent.leaf.random = random_.fork();
    descent.leaf.trail = way->trail;
    descent.policy = switching_.choose();
  } else {
    descent.leaf.plies = 0;
    descent.leaf.steps.clear();
  }
}

void Search::hold(std::span<Visit> path) {
  for (std::size_t i = path.size(); i-- > 0;) {
    Node& node = tree_[path[i].node];
    node.add(node.mean, 1);
    // Later descents may move the node, but not its place among its siblings.
    if (i > 0) path[i].node -= tree_[path[i - 1].node].first_child;
  }
}

void Search::release(std::span<Visit> path) {
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (i > 0) path[i].node += tree_[path[i - 1].node].first_child;
    --tree_[path[i].node].visits;
  }
}

[[gnu::flatten]] void Search::back_up() {
  for (int number = 0; pending_ > 1 && number < pending_; ++number) release(descents_[number].path);
  for (int number = 0; number < pending_; ++number) back_up_once(number);
}

void Search::back_up_once(int number) {
  const Descent& descent = descents_[number];
  kernel::Search* search = &core_->search;
  Rewards rewards = !descent.needs_playout ? Rewards()
                    : variants_            ? variants_->rewards(descent, switching_)
                                           : results_of(descent.leaf, settings_.contest);
  mix_in_estimates(search->settings, &core_->descents[number], rewards.data());
  search->nodes += descent.path.size() + (settings_.nodes > 0 ? descent.leaf.plies : 0);
  kernel::Rollout rollout = rollout_of(descent.path, descent.leaf.steps, rewards, 1);
  if (!variants_) {
    ++simulations_;
    return kernel::back_up(search, &rollout);
  }

  Tuner* tuner = variants_->tuner.get();
  Selection& selection = variants_->selection;
  if (variants_->on_trial) return tuner->record(descent, rewards, tree_, core_->backup, selection);
  ++simulations_;
  const FeedbackSettings& feedback = settings_.feedback;
  if (feedback.segments > 1) rollout.weight = feedback.weight(simulations_, settings_.playouts);
  core_->backup.add_extras(tree_, rollout);
  kernel::back_up(search, &rollout);
  if (tuner == nullptr) return;
  const Visit& top = descent.path.front();
  tuner->watch(descent, reward_at(rewards.data(), top.chooser, &top), tree_, selection, random_);
}

Move Search::best_move() const { return kernel::best_move(&core_->search); }

kernel::Appraisal Search::appraisal_of(std::uint32_t child) const {
  return appraise_child(&core_->settings, tree_.get(), child);
}

int Search::playouts() const {
  return simulations_ + (variants_ && variants_->tuner ? variants_->tuner->trials() : 0);
}

std::uint64_t Search::nodes() const { return core_->search.nodes; }

const gp::Tree* Search::evolved_formula() const {
  return variants_ && variants_->tuner ? variants_->tuner->result() : nullptr;
}

}  // namespace evomcts::mcts
