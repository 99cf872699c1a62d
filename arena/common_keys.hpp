#pragma once

#include <string>

#include "base/options.hpp"

// The keys that the configs of runs and of tournaments share.
namespace evomcts {

inline void read_game_key(Options options, std::string& game) {
  options.read("game", game, "the game, as `evomcts list` names it, or its file");
}

/// Call it after the other keys are read, so that a misspelt `game` is reported as that.
inline void require_game_key(const Options& options) {
  if (!options.given("game")) options.refuse("game", "is missing from the config");
}

inline void read_opening_key(Options options, int& opening) {
  options.read("opening", opening, 0, 1000, "random moves that each pair of games starts with");
}

}  // namespace evomcts
