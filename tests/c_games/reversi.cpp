#include <evomcts/c_interface.hpp>
#include <evomcts/games.hpp>

EVOMCTS_C_INTERFACE("reversi", evomcts::start_reversi)
