#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/options.hpp"
#include "mcts/playout.hpp"

namespace evomcts {

using mcts::Domain;

struct GameEntry {
  std::string name;
  std::string summary;
  std::function<Domain(Options)> make;
};

/// The games that a program offers.
using Catalogue = std::vector<GameEntry>;

/// The project's own.
Catalogue builtin_games();

/// From a spec such as "hex:size=11", or "games/gomoku.c:size=9", whose code this compiles and
/// runs.
Domain make_game(const Catalogue& catalogue, std::string_view spec);

}  // namespace evomcts
