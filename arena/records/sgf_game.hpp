#pragma once

#include <span>

#include "arena/records/game_finder.hpp"

namespace evomcts {

/// One value of a property, and its name, both in lower case.
struct SgfProperty {
  std::string name;
  std::string value;
  std::size_t line;

  [[nodiscard]] bool is_move() const { return name == "b" || name == "w"; }
};

/// The game that the properties of a main line tell of. Throws an InputError.
RecordedGame read_sgf_game(std::span<const SgfProperty> properties, GameFinder& finder);

}  // namespace evomcts
