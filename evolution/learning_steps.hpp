#pragma once

#include <functional>

#include "evolution/experiment.hpp"
#include "evolution/selfplay/finale.hpp"
#include "evolution/state.hpp"

// The steps of a run that learns by self-play. Each changes the state only once it has succeeded.
namespace evomcts {

/// What such a run has in place of a population.
struct Learnt {
  learning::Learner learner;
  /// With the finale.
  std::optional<learning::Outcome> outcome{};
  /// Of a slim copy, which stores only the rounded weights: the fingerprint of the original.
  std::string copy_of{};

  [[nodiscard]] std::string fingerprint() const;
  /// Its value tree, beside a policy that knows nothing.
  [[nodiscard]] gp::Genome genome(const gp::PrimitiveSet& policies) const;
};

void add_learning_generation(const Experiment& experiment, RunState& state, const Control& control);

/// `more_games` is called after each stretch of the verdict's games, also after none, with the
/// number played so far. It may change the plan's number.
void add_learning_finale(const Experiment& experiment, RunState& state, const Control& control,
                         const std::function<void(int)>& more_games = {});

}  // namespace evomcts
