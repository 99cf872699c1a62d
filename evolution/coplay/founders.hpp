#pragma once

#include <vector>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/formula_files.hpp"
#include "gp/breeding/breeding.hpp"

namespace evomcts {

/// The first `most` of the individuals that "start_from" lists: each run's population, the fittest
/// first, and each formula file. What is read goes into `files`, and is not read again.
std::vector<gp::Genome> read_founders(Options options, const gp::PrimitiveSet& primitives, int most,
                                      const Catalogue& catalogue, FormulaFiles& files);

/// Refuses a founder that breeding could not have made, naming the limit.
void require_within_limits(std::span<const gp::Genome> founders,
                           const gp::BreedingSettings& breeding, const Options& options);

}  // namespace evomcts
