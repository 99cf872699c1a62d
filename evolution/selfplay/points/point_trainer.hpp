#pragma once

#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

/// A generation of learn() for tables of points. Every member of the team calls it.
GenerationReport train_points(Learner& learner, int generation, const Domain& domain,
                              const SelfPlaySettings& settings, const Team& team,
                              const Control& control);

}  // namespace evomcts::learning
