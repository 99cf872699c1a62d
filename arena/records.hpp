#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "arena/catalogue/catalogue.hpp"
#include "arena/records/replay.hpp"

// Games as lines of JSON: {"game": spec, "moves": [notation, ...]}, and any other fields.
namespace evomcts {

/// The moves of a game from the start, in its notation.
std::vector<std::string> notations(const Domain& domain, std::span<const Move> moves);

/// The replay_answer of one record. A record that names a game's file is refused, because reading
/// records must run no code.
std::string replay_record(std::string_view line, const Catalogue& catalogue);

/// The same in this game, whichever the record names.
std::string replay_record(std::string_view line, const Domain& domain);

}  // namespace evomcts
