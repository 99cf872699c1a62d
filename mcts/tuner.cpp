#include "mcts/tuner.hpp"

namespace evomcts::mcts {
namespace {

/// Galvan & Simpson's ES-MCTS: one run of the online ES, once the root has tried its moves.
class EsTuner final : public Tuner {
 public:
  explicit EsTuner(const SearchSettings& settings) : settings_(settings) {}

  std::optional<Trial> next_trial(const Tree& tree, const Selection& selection,
                                  Random& random) override {
    if (!es_ && root_has_to_choose(tree, selection)) {
      const SelectionSettings& seed = settings_.selection;
      es_.emplace(settings_.es, seed.formula ? *seed.formula : uct_formula(seed.c), random.fork());
    }
    if (!es_ || es_->done()) return std::nullopt;
    if (es_->trial_begins()) copy_ = tree.top();
    const Tree& seen = uses_copy() ? copy_ : tree;
    const std::uint32_t child = selection.best_by(es_->on_trial(), seen, Tree::kRoot).first;
    return Trial{child, seen[child].move};
  }

  void record(const Descent& trial, const Rewards& rewards, Tree& tree, Backup& backup,
              Selection& selection) override {
    if (settings_.es.backup != EsSettings::Backup::Nowhere) {
      backup(uses_copy() ? copy_ : tree, trial.path, trial.leaf.steps, rewards, 1);
    }
    es_->record(rewards[trial.path.front().chooser]);
    if (es_->done()) selection.use_formula(es_->best());
  }

  [[nodiscard]] int trials() const override { return es_ ? es_->rollouts() : 0; }
  [[nodiscard]] const gp::Tree* result() const override {
    return es_ && es_->done() ? &es_->best() : nullptr;
  }

 private:
  [[nodiscard]] bool uses_copy() const { return settings_.es.backup == EsSettings::Backup::Copy; }

  /// Whether the root has several moves to choose from, and has had a visit for each.
  [[nodiscard]] bool root_has_to_choose(const Tree& tree, const Selection& selection) const {
    const Node& root = tree[Tree::kRoot];
    const std::uint32_t moves =
        settings_.selection.combine ? selection.admitted(tree, Tree::kRoot) : root.moves;
    return moves > 1 && root.children >= moves && root.visits >= moves;
  }

  const SearchSettings& settings_;
  std::optional<OnlineEs> es_;
  /// The top of the tree, fresh for each formula on trial.
  Tree copy_;
};

/// One run of the safe ES, early in the search. Its formula costs selection nothing, since it is
/// kept in the nodes, as their uncertainty.
class SafeTuner final : public Tuner {
 public:
  SafeTuner(const SearchSettings& settings, Selection& selection, SafeEs* lent)
      : settings_(settings), es_(lent != nullptr ? *lent : own_.emplace(settings.selection.c)) {
    es_.estimate.next_search();
    selection.use_exploration(es_.parent().exploration());
  }

  void watch(const Descent& descent, double reward, Tree& tree, Selection& selection,
             Random& random) override {
    es_.estimate.add_reward(reward);
    for (const Visit& visit : descent.path) refresh(tree[visit.node]);
    if (++simulations_ % kPeriod != 0) return;
    if (simulations_ == kPeriod) evolve(tree, selection, random);
    es_.estimate.look_at(tree.children(Tree::kRoot));
    es_.simulations = simulations_;
  }

  [[nodiscard]] const gp::Tree* result() const override { return result_ ? &*result_ : nullptr; }

 private:
  /// Enough rewards to tell their noise, also at the first move.
  static constexpr int kPeriod = 48;

  void refresh(Node& node) const { node.uncertainty = es_.uncertainty(node.visits); }

  [[nodiscard]] Bandit bandit_at(const Node& root) const {
    // Under a limit of time or of nodes, a search is taken to be as long as the last.
    const bool counted = settings_.seconds == 0 && settings_.nodes == 0;
    const int guess = es_.simulations > 0 ? es_.simulations : SearchSettings().playouts;
    const int budget = counted ? settings_.playouts : std::min(guess, settings_.playouts);
    const double pulls = std::min<double>(root.visits - simulations_ + budget, Bandit::kMostPulls);
    const double widening = settings_.selection.widening;
    const double arms = widening > 0 ? 1 + widening * std::sqrt(pulls) : INFINITY;
    // A move's mean also drifts as the tree below it grows, which counts as more noise.
    constexpr double kDrift = 1.3;
    const double slope = settings_.reward.scale().slope;
    return {std::min<double>(arms, root.moves), pulls, slope * kDrift * es_.estimate.noise(),
            slope * es_.estimate.spread()};
  }

  void evolve(Tree& tree, Selection& selection, Random& random) {
    const Bandit bandit = bandit_at(tree[Tree::kRoot]);
    // Otherwise no formula is better than another.
    if (bandit.arms < 2 || bandit.pulls <= bandit.arms || bandit.noise == 0) return;
    const bool reshaped = es_.evolve(bandit, settings_.es, random);
    result_ = es_.parent().tree();
    selection.use_exploration(es_.parent().exploration());
    if (!reshaped) return;
    for (Node& node : tree.nodes()) {
      if (node.visits > 0) refresh(node);
    }
  }

  const SearchSettings& settings_;
  std::optional<SafeEs> own_;
  SafeEs& es_;
  int simulations_ = 0;
  std::optional<gp::Tree> result_;
};

}  // namespace

std::unique_ptr<Tuner> make_tuner(const SearchSettings& settings, Selection& selection,
                                  SafeEs* es) {
  if (!settings.es.on() || settings.es.generations == 0) return nullptr;
  if (settings.es.is_safe()) return std::make_unique<SafeTuner>(settings, selection, es);
  return std::make_unique<EsTuner>(settings);
}

}  // namespace evomcts::mcts
