#pragma once

#include "evolution/run_folder.hpp"

namespace evomcts {

/// Adds generations and then the finale, and saves after each. `say` gets what goes into the log. A
/// timed sitting adds at least one generation, and then as many as fit. `if_game_fails` is said
/// when a C game crashes, hangs or breaks a rule.
void finish_run(const RunFolder& folder, const Control& control,
                const std::function<void(const std::string&)>& say, const TimeBudget& time = {},
                const std::string& if_game_fails = "");

/// What is left of its time, or else a guess from the last generations, if it has any.
double seconds_to_go(const Method& run);

}  // namespace evomcts
