#pragma once

#include "evolution/selfplay/deep/deep_model.hpp"
#include "evolution/selfplay/deep/quick_games.hpp"
#include "evolution/selfplay/programs/population.hpp"

namespace evomcts::learning {

/// Evolves programs whose numbers explain the value's errors in these games, which it has just
/// played. Their numbers and marks become inputs of the value and of the policy.
void evolve_for_perceptron(Population& population, DeepModel& model,
                           std::span<const Experience> games, double position_cost,
                           const ProgramSettings& settings, Random random, const Team& team,
                           ProgramChanges& changes);

}  // namespace evomcts::learning
