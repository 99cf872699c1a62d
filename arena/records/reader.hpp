#pragma once

#include <filesystem>
#include <functional>

#include "arena/records/game_finder.hpp"
#include "base/error.hpp"

// Files of games or positions: PGN, SGF, or lines of JSON, of moves or of positions. What a file
// holds tells its format, and its name does not.
namespace evomcts {

using RecordUse = std::function<void(RecordedGame)>;
using FaultUse = std::function<void(const InputError&)>;

/// Calls `use` for each game in turn, or `refuse` with the place and cause of its fault, and goes
/// on. It holds one game at a time. The path "-" is standard input. Throws an InputError only if
/// the file cannot be read on.
void read_records(const std::filesystem::path& path, GameFinder& finder, const RecordUse& use,
                  const FaultUse& refuse);

/// The same for a file's bytes. `name` is for messages.
void read_records_in(std::string bytes, const std::string& name, GameFinder& finder,
                     const RecordUse& use, const FaultUse& refuse);

/// Throws an InputError if that game is bad, or if there is none.
RecordedGame first_record(const std::filesystem::path& path, GameFinder& finder);

/// The game that the options --fen and --moves give. The moves may be a whole PGN or SGF game.
RecordedGame record_of_options(const Domain& domain, const std::string& fen,
                               const std::string& moves);

}  // namespace evomcts
