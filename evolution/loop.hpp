#pragma once

#include "evolution/run_folder.hpp"

namespace evomcts {

/// Adds generations and then the finale, and saves after each. `say` gets what goes into the log. A
/// timed sitting adds at least one generation, and then as many as fit.
void finish_run(const RunFolder& folder, const Control& control,
                const std::function<void(const std::string&)>& say, const TimeBudget& time = {});

/// A guess from the last generations' times, for a run that has one.
double seconds_to_go(const Method& run);

}  // namespace evomcts
