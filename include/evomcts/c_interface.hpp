#pragma once

// Making a shared library of a C++ game. Link to evomcts::rules.

#include "games/rules/c/exported.hpp"

/// Defines evomcts_open_game. After the name comes the first position, or a function that takes
/// Options and gives it:
///
///   EVOMCTS_C_INTERFACE("hex", evomcts::Hex::start)
#define EVOMCTS_C_INTERFACE(name, ...)                                             \
  extern "C" [[gnu::visibility("default")]] const evomcts_game* evomcts_open_game( \
      const char* options) {                                                       \
    return ::evomcts::open_as_c_game(name, options, __VA_ARGS__);                  \
  }
