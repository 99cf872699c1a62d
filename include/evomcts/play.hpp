#pragma once

// Games and players from their specs, matches between them, and their records. Link to
// evomcts::arena.

#include "arena/live_game.hpp"
#include "arena/match.hpp"
#include "catalogue/game_entry.hpp"
#include "players/players.hpp"
#include "records/reader.hpp"
#include "records/writer.hpp"
