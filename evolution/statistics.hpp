#pragma once

#include <string>

#include "evolution/fitness.hpp"
#include "evolution/state.hpp"

namespace evomcts {

/// The JSON object that describes the state's last generation.
std::string statistics(const RunState& state, const gp::PrimitiveSet& primitives,
                       const Fitness& fitness, const Tally& benchmark, double seconds);

/// The wall time in such an object.
double seconds_of(const std::string& statistics);

/// The gist of such an object, for people.
std::string summary(const std::string& statistics);

}  // namespace evomcts
