#pragma once

#include "arena/runner.hpp"
#include "evolution/selfplay/contenders.hpp"
#include "evolution/selfplay/model.hpp"

namespace evomcts::learning {

inline constexpr int kMostReadableTerms = 30;

/// A sum of at most kMostReadableTerms counts and amounts, without tables, that comes as close to
/// the model as it can on about so many positions of the model's own games.
NetworkPtr readable_value(const Model& model, int positions, const Domain& domain, Random random,
                          const Control& control);

}  // namespace evomcts::learning
