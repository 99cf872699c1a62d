#pragma once

#include "cli/commands.hpp"
#include "evolution/method/method.hpp"

namespace evomcts::cli {

/// The run that the command names, which may be under way or shipped. Tells of any damage.
std::unique_ptr<Method> open_run(const Context& context, Purpose purpose);

}  // namespace evomcts::cli
