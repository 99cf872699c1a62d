#pragma once

#include "evolution/export/joiner.hpp"
#include "mcts/value/network.hpp"

namespace evomcts::exporting {

/// Fills in standalone/tables.h, in the form that it unpacks.
void fill_tables(const value::Network& network, bool with_policy, Blanks& blanks);

}  // namespace evomcts::exporting
