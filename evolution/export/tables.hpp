#pragma once

#include "evolution/export/joiner.hpp"
#include "mcts/value/network.hpp"

namespace evomcts::exporting {

/// Fills in player/tables.h, in the form that player/network.h unpacks.
void fill_tables(const value::Network& network, Blanks& blanks);

}  // namespace evomcts::exporting
