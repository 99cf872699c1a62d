#pragma once

#include "arena/players/player.hpp"
#include "evolution/export/joiner.hpp"

namespace evomcts::exporting {

/// Chooses the parts of the player's search, and fills in its constants in player/settings.h.
/// Throws an Unsupported that names the first option which the C player lacks.
void fill_search(const Player& player, bool is_c_game, Blanks& blanks);

}  // namespace evomcts::exporting
