#pragma once

#include <filesystem>

#include "evolution/export/champion.hpp"

namespace evomcts::exporting {

/// What other languages call the player's library through: champion.py, and Champion.cs unless the
/// game is in Python. Then its files are written too. Gives their names.
std::string write_bindings(const Domain& domain, const PlayerSource& player,
                           const std::filesystem::path& folder);

}  // namespace evomcts::exporting
