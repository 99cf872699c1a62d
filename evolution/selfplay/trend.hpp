#pragma once

#include <vector>

#include "mcts/value/term.hpp"

namespace evomcts::learning {

/// Whether it is a table that reads only numeric features.
bool has_trend(const value::Term& term, const value::FeatureSet& feature_set);

/// For each entry of such a table, the product of its numeric features' amounts, in standard
/// deviations from their means; empty for any other term. Every position teaches a step along it,
/// where a single weight hears of few.
std::vector<float> trend_of(const value::Layout& layout, const value::FeatureSet& feature_set);

}  // namespace evomcts::learning
