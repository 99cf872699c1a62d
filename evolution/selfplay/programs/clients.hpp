#pragma once

#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/programs/population.hpp"

namespace evomcts::learning {

/// Evolves programs whose numbers and marks explain the value's errors in these batches, of which
/// the last are of other games than the first. They do not fit the model afterwards.
void evolve_for_value(Population& population, Model& model, std::span<const Minibatch> batches,
                      double position_cost, const ProgramSettings& settings, Random random,
                      const Team& team, ProgramChanges& changes);

/// Evolves sets that the lessons' best moves end or start in more often, or less, than the policy
/// expects.
void evolve_for_policy(Population& population, PolicyModel& policy, std::span<const Lesson> lessons,
                       double position_cost, const ProgramSettings& settings, Random random,
                       const Team& team, ProgramChanges& changes);

}  // namespace evomcts::learning
