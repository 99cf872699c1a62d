#pragma once

#include <string>
#include <vector>

#include "games/rules/c/code.hpp"

namespace evomcts {

/// The command that makes a game's shared library.
std::vector<std::string> shared_library_compiler();

/// The bytes that the compiler makes of a game's source, with `more` options and files. Throws an
/// InputError that holds its messages.
std::string compile_game(const GameCode& code, const std::vector<std::string>& more = {},
                         std::vector<std::string> compiler = shared_library_compiler());

}  // namespace evomcts
