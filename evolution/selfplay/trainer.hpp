#pragma once

#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

/// A generation of learn() for a model with tables. Every member of the team calls it, and the
/// first may then have the value rated under a second control.
GenerationReport train_tables(Learner& learner, int generation, const Domain& domain,
                              const SelfPlaySettings& settings, const Team& team,
                              const Control& control, const std::optional<Control>& rating = {});

}  // namespace evomcts::learning
