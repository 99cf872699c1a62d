#pragma once

#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

namespace evomcts {

/// Another program as a player, started afresh for each game. It forfeits a game in which it hangs,
/// dies, refuses a legal move, makes an illegal one, or resigns. Throws an InputError if it cannot
/// even be started and greeted. Null if the options name no command.
std::unique_ptr<Player> read_outside_engine(Options options, const Domain& domain);

}  // namespace evomcts
