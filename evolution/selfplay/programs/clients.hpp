#pragma once

#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/programs/population.hpp"

// Programs are bred on `known` positions, and the fittest are tried again on `fresh` ones, which
// are of other games.
namespace evomcts::learning {

/// Evolves programs whose numbers and marks explain the value's errors. The batches do not fit the
/// model afterwards.
void evolve_for_value(Population& population, Model& model, std::span<const Minibatch> known,
                      std::span<const Minibatch> fresh, double position_cost,
                      const ProgramSettings& settings, Random random, const Team& team,
                      ProgramChanges& changes);

/// More time goes to more lessons as well as to more offspring.
std::size_t lessons_to_judge_on(const ProgramSettings& settings);

/// Evolves sets that the lessons' best moves end or start in more often, or less, than the policy
/// expects.
void evolve_for_policy(Population& population, PolicyModel& policy, std::span<const Lesson> known,
                       std::span<const Lesson> fresh, double position_cost,
                       const ProgramSettings& settings, Random random, const Team& team,
                       ProgramChanges& changes);

}  // namespace evomcts::learning
