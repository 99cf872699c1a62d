#pragma once

#include "evolution/selfplay/model.hpp"

// A value of points, whose sum is the score that is still to come.
namespace evomcts::learning {

/// Nothing unless the game is for one side, hides nothing, and in trial games a higher score always
/// had a higher result.
std::optional<value::Payoff> survey_payoff(const Position& start);

/// Doubles the tables that fold, for as long as they stay within about so many weights in all. That
/// changes no value: combinations that have shared a weight go on from it apart.
void grow_tables(Model& model, double weights);

/// Takes in the results of these final scores, and changes the unit so that tables' weights use
/// their 16 bits well.
void revise_payoff(Model& model, const std::map<float, float>& endings);

}  // namespace evomcts::learning
