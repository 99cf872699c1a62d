#pragma once

#include "arena/catalogue/catalogue.hpp"

namespace evomcts {

/// The whole program, for these games. Returns the exit status: 0 done, 1 failed, 2 bad input, or
/// 128 plus the signal that stopped it.
int run_command_line(int argc, char** argv, const Catalogue& catalogue);

}  // namespace evomcts
