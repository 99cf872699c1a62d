#include "../../examples/tic_tac_toe/tic_tac_toe.hpp"

#include <evomcts/c_interface.hpp>

namespace {

/// The string makes a position own memory.
struct WithHistory : evomcts::TicTacToe {
  std::string history = "too long to lie within the string itself";
};

}  // namespace

EVOMCTS_C_INTERFACE("tic-tac-toe", WithHistory())
