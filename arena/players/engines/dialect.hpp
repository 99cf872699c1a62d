#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "arena/catalogue/catalogue.hpp"

namespace evomcts {

/// How engines talk about a game, by its Customs and its options.
struct Dialect {
  enum class Protocol : std::uint8_t { Gtp, Uci };

  /// Throws an InputError for a game with chance or secrets, of which neither protocol can tell.
  explicit Dialect(const Domain& domain);

  /// A legal move as controllers and engines expect it.
  [[nodiscard]] std::string word_for(const Position& position, Move move) const;
  /// The game's own notation of such a word.
  [[nodiscard]] std::string notation_for(const std::string& word) const;

  Protocol protocol = Protocol::Gtp;
  /// The game's `size` option; 0 if it has none.
  int board_size = 0;
  /// What GTP's list_games and set_game call it.
  std::vector<std::string> names;
  /// Whether a final score counts the empty squares for the winner.
  bool winner_takes_empties = false;
  /// The notation of the swap, which GTP calls swap-pieces; empty in a game without that custom.
  std::string swap;
  /// Whether the game has a column I, which GTP leaves out. Hex's programs keep it.
  bool shifts_columns = false;
};

/// GTP's names for the sides.
inline std::string colour_of(Side side) { return side == Side::First ? "black" : "white"; }

}  // namespace evomcts
