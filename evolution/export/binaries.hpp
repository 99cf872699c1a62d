#pragma once

#include <filesystem>

#include "evolution/export/champion.hpp"

// What is compiled from a player and its game. Each takes the folder that write_player() has
// filled, and gives the names of the files that it has added.
namespace evomcts::exporting {

/// libplayer.so, which also defines evomcts_open_game unless the game is in Python. Throws an
/// InputError for a C++ game that is not built in, and for a game that came as a library.
std::string write_library(const Domain& domain, const std::filesystem::path& folder);

/// champion.mjs with the game and the player in WebAssembly, and play.html around it. Throws an
/// InputError unless the game is C source, or if there is no compiler for it.
std::string write_page(const Domain& domain, const PlayerSource& player,
                       const std::filesystem::path& folder);

}  // namespace evomcts::exporting
