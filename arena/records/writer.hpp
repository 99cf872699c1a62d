#pragma once

#include <optional>

#include "arena/records/recorded_game.hpp"

// Games as PGN and SGF. Texts that are joined make a file of many games. They hold no date, so the
// same games give the same file.
namespace evomcts {

/// What a record says besides the moves. Any of it may be empty.
struct Heading {
  std::string event{};
  std::string round{};
  /// The players of the two sides.
  std::string first{};
  std::string second{};
  std::optional<Winner> winner{};
  /// Why the loser forfeited, if it did: "resigned", "made an illegal move".
  std::string forfeit{};
};

/// For any game. The first side is White, and the tag Variant names any game but PGN's own.
std::string to_pgn(const RecordedGame& game, const Heading& heading = {});

/// Whether SGF has a form for the game.
bool has_sgf(const Domain& domain);

/// The first side is Black. Throws an InputError unless has_sgf().
std::string to_sgf(const RecordedGame& game, const Heading& heading = {});

}  // namespace evomcts
