#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace evomcts {

/// How a game's players keep their records, and how its engines talk.
struct Customs {
  /// A PGN that names no variant is of this game.
  bool owns_pgn = false;
  /// Its number in SGF's property GM; 0 if it has none.
  int sgf_number = 0;
  /// An SGF without that property is of this game.
  bool owns_bare_sgf = false;
  /// Its SGF names a square "f5", and not "fe" as in Go.
  bool sgf_has_digits = false;
  /// For a game with the swap rule: a move as it reads once the players have exchanged their
  /// colours, where the game itself exchanges the pieces.
  std::string (*with_sides_swapped)(std::string_view move) = nullptr;
  /// Its engines speak UCI, and not GTP.
  bool speaks_uci = false;
  /// What GTP's controllers call it, between spaces; empty for its own name.
  std::string_view gtp_names{};
  /// A final score counts the empty squares for the winner.
  bool winner_takes_empties = false;
};

/// Rows and columns count from 0.
struct NamedSquare {
  int row;
  int column;
};

/// What square_name() has named, in either letter case.
std::optional<NamedSquare> square_named(std::string_view text);

}  // namespace evomcts
