#pragma once

#include "evolution/selfplay/carry/counterparts.hpp"
#include "evolution/selfplay/model.hpp"

// Each part of a model, for the new game. A weight without a counterpart starts at 0.
namespace evomcts::learning {

/// None if it does not fit, and several if the game has lost a symmetry that it was read under.
std::vector<WeightTable> carried_term(const WeightTable& old, const Counterparts& same);

/// Into perceptrons that read `same.after`.
void carry_perceptrons(const DeepModel& old, DeepModel& model, const Counterparts& same);

/// Into a policy that has learnt nothing. False if only its sets fit.
bool carry_policy(const PolicyModel& old, PolicyModel& policy, const Counterparts& same);

}  // namespace evomcts::learning
