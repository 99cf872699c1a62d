#pragma once

#include "cli/commands.hpp"
#include "evolution/checkpoint.hpp"

namespace evomcts::cli {

/// The run that the command names, which may be under way or shipped. Tells of any damage.
Checkpoint open_run(const Context& context, Purpose purpose);

}  // namespace evomcts::cli
