#pragma once

#include "cli/commands.hpp"
#include "cli/durations.hpp"

namespace evomcts::cli {

/// Runs a command with the threads and the instruction set that were asked for, and returns the
/// exit status. One that `plays_many_games` also watches for a stop, and shares them with the other
/// MPI ranks, which do nothing else.
int launch(Command command, bool plays_many_games, const Arguments& arguments,
           const Catalogue& catalogue);

}  // namespace evomcts::cli
