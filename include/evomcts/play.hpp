#pragma once

// Games and players from their specs, matches between them, and their records. Link to
// evomcts::arena.

#include "arena/catalogue/game_entry.hpp"
#include "arena/compatibility.hpp"
#include "arena/live_game.hpp"
#include "arena/match.hpp"
#include "arena/players/players.hpp"
#include "arena/records/reader.hpp"
#include "arena/records/writer.hpp"
