#pragma once

#include <memory>
#include <vector>

#include "base/options.hpp"
#include "base/random.hpp"
#include "mcts/selection_formula.hpp"

namespace evomcts::mcts {

struct EsSettings {
  /// Where fitness rollouts are backed up. A copy is the paper's ES-MCTS, nowhere its ES-p-MCTS,
  /// and the real tree is what the authors' code does. The safe ES makes none: it has a bandit.
  enum class Backup : std::uint8_t { Off, Copy, Nowhere, Tree, Safe };
  enum class Survival : std::uint8_t { Comma, Plus };

  Backup backup = Backup::Off;
  int mu = 1;
  int lambda = 4;
  int generations = 20;
  int rollouts = 10;
  Survival survival = Survival::Comma;

  void read(Options options);
  [[nodiscard]] bool on() const { return backup != Backup::Off; }
  [[nodiscard]] bool is_safe() const { return backup == Backup::Safe; }
  [[nodiscard]] bool makes_rollouts() const { return on() && !is_safe(); }
};

/// Galvan & Simpson's evolution strategy over selection formulas, for one move. Its user makes a
/// rollout from the child that on_trial() picks, and record()s the reward.
class OnlineEs {
 public:
  /// The seed is on trial first. The settings must outlive it.
  OnlineEs(const EsSettings& settings, const gp::Tree& seed, Random random);

  [[nodiscard]] bool done() const { return !on_trial_; }
  [[nodiscard]] bool trial_begins() const { return rollouts_ % settings_.rollouts == 0; }
  SelectionFormula& on_trial() { return *on_trial_; }
  /// For the searching side.
  void record(double reward);

  /// Of the last generation's survivors.
  [[nodiscard]] const gp::Tree& best() const { return parents_.front().formula; }
  [[nodiscard]] int rollouts() const { return rollouts_; }

 private:
  struct Individual {
    gp::Tree formula;
    double rewards = 0;
  };

  void try_out(const gp::Tree& formula);
  void select_parents();

  const EsSettings& settings_;
  Random random_;
  /// The best first.
  std::vector<Individual> parents_;
  std::vector<Individual> offspring_;
  std::unique_ptr<SelectionFormula> on_trial_;
  int generation_ = 0;
  int rollouts_ = 0;
};

/// One mutation at a uniformly drawn node: a full subtree of depth 1 to 3 at an inner node, another
/// terminal at a leaf. The result differs from the parent and is no deeper than 8, or than the
/// parent.
gp::Tree mutate_formula(const gp::Tree& parent, Random& random);

}  // namespace evomcts::mcts
