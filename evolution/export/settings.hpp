#pragma once

#include "arena/players/player_settings.hpp"
#include "evolution/export/joiner.hpp"

namespace evomcts::exporting {

/// Fills in the search's part of constants.h. Throws an Unsupported if the player is more than the
/// kernel.
void fill_settings(const PlayerSettings& player, const Domain& domain, Blanks& blanks);

}  // namespace evomcts::exporting
