#pragma once

#include <vector>

#include "mcts/value/policy.hpp"

namespace evomcts::learning {

/// Entries of a policy's tables that are each other's mirror images share one weight.
struct Ties {
  explicit Ties(const value::PolicyShape& shape);

  /// For each entry, its weight's place.
  std::vector<std::int32_t> weight_of;
  int weights = 0;
};

}  // namespace evomcts::learning
