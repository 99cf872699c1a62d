#pragma once

#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

/// A generation of learn() for a model with tables. Every member of the team calls it, and the
/// first may then have the value rated under a second control.
GenerationReport train_tables(Learner& learner, int generation, const Domain& domain,
                              const SelfPlaySettings& settings, const Team& team,
                              const Control& control, const std::optional<Control>& rating = {});

/// How long the random games that such a run begins with would take here, by a sample of them.
double seconds_to_warm_up(const Domain& domain, const SelfPlaySettings& settings);

}  // namespace evomcts::learning
