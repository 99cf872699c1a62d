#pragma once

#include "arena/records/game_finder.hpp"

// Records of one line each. Both readers throw an InputError.
namespace evomcts {

/// {"game": spec, "fen": position, "moves": [move, ...]}, and any other fields. The position may be
/// left out, and the moves may be one text.
RecordedGame read_json_line(std::string_view line, GameFinder& finder);

/// Moves, a position such as FEN, EPD or OBF, or a position, the word "moves" and moves.
RecordedGame read_plain_line(std::string_view line, GameFinder& finder);

}  // namespace evomcts
