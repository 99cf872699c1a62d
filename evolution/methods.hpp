#pragma once

#include "evolution/method/checkpoint.hpp"

// The choice between co-play and self-play.
namespace evomcts {

/// Throws an InputError for any fault in the config, before any work.
std::unique_ptr<Method> new_run(const std::vector<Setting>& config, const Catalogue& catalogue);

std::unique_ptr<Method> load_run(const StoredRun& stored);

}  // namespace evomcts
