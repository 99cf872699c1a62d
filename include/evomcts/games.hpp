#pragma once

// The built-in games. Link to evomcts::games.

#include "games/carcassonne/carcassonne.hpp"
#include "games/chess/chess.hpp"
#include "games/connect4/connect4.hpp"
#include "games/cotg/cotg.hpp"
#include "games/dodgem/dodgem.hpp"
#include "games/hex/hex.hpp"
#include "games/hex/swap.hpp"
#include "games/microrts/microrts.hpp"
#include "games/reversi/reversi.hpp"
