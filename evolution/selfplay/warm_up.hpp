#pragma once

#include "evolution/selfplay/tutor.hpp"

namespace evomcts::learning {

/// Random games cost so little that many thousands of them can give the weights a first sense of
/// direction, and show which programs help. Self-play from nothing may take long to stumble on one.
void warm_up(Tutor& tutor, Random random, const Control& control);

/// What that would take on this process, by the clock.
double seconds_to_warm_up(const Domain& domain, const SelfPlaySettings& settings);

}  // namespace evomcts::learning
