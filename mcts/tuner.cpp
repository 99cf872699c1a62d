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

  void record(const Descent& trial, double reward, Tree& tree, Backup& backup,
              Selection& selection) override {
    if (settings_.es.backup != EsSettings::Backup::Nowhere) {
      backup(uses_copy() ? copy_ : tree, trial.path, trial.leaf.steps, reward, 1);
    }
    es_->record(trial.path.front().chooser == Side::First ? reward : -reward);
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

}  // namespace

std::unique_ptr<Tuner> make_tuner(const SearchSettings& settings) {
  if (!settings.es.on() || settings.es.generations == 0) return nullptr;
  return std::make_unique<EsTuner>(settings);
}

}  // namespace evomcts::mcts
