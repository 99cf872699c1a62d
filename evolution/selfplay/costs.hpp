#pragma once

#include "evolution/selfplay/learner.hpp"

// Measurements read the clock, so they are made once and kept in the run's settings.
namespace evomcts::learning {

/// Of CPU time, which `selfplay.nodes` is measured for.
inline constexpr double kFirstGenerationSeconds = 0.3;

/// To three digits, so that a config shows no false precision.
double rounded(double number);

/// Fills in self-play's simulations, nodes and cost of a position, where they are 0.
void measure_selfplay(SelfPlaySettings& settings, const Domain& domain);

/// Sets the cost of a node of each search, with the learner's value, in about so many CPU seconds.
void measure_searches(SelfPlaySettings& settings, const Learner& learner, const Domain& domain,
                      double seconds, const std::stop_token& stop);

}  // namespace evomcts::learning
