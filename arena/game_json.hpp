#pragma once

#include <span>

#include "arena/catalogue/catalogue.hpp"
#include "arena/game_record.hpp"
#include "arena/json.hpp"

namespace evomcts {

/// A played game as `replay` reads it. `game` is its spec, and `names` are by seat.
Json game_json(const Domain& domain, std::string_view game, std::span<const std::string> names,
               const GameRecord& record);

}  // namespace evomcts
