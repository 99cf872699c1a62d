#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "base/random.hpp"

namespace evomcts::gp {

/// NaN is the worst fitness.
inline bool fitter(double fitness, double than) {
  return fitness > than || (std::isnan(than) && !std::isnan(fitness));
}

/// Benbassat & Sipper's Algorithm 3: the places of `count` parents. Each tournament is among `size`
/// different individuals, or all if there are fewer, and gives its best `winners`, ties at random.
std::vector<int> select_by_tournament(std::span<const double> fitness, int size, int winners,
                                      int count, Random random);

}  // namespace evomcts::gp
