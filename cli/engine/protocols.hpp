#pragma once

#include "cli/commands.hpp"

// Each answers the commands on standard input until it ends or says quit.
namespace evomcts::cli {

void speak_gtp(const Context& context);
void speak_uci(const Context& context);

}  // namespace evomcts::cli
