#pragma once

#include <string>

#include "evolution/coplay/fitness.hpp"
#include "evolution/coplay/state.hpp"

namespace evomcts {

/// The JSON object that describes the state's last generation.
std::string statistics(const RunState& state, const gp::PrimitiveSet& primitives,
                       const Fitness& fitness, const Tally& benchmark, double seconds);

/// The gist of such an object, for people.
std::string summary(const std::string& statistics);

}  // namespace evomcts
