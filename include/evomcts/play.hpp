#pragma once

// Games and players from their specs, and matches between them. Link to evomcts::arena.

#include "arena/live_game.hpp"
#include "arena/match.hpp"
#include "catalogue/game_entry.hpp"
#include "players/players.hpp"
