#pragma once

#include <cstdint>
#include <string>

#include "catalogue/catalogue.hpp"

namespace evomcts {

/// How engines talk about a game: UCI for chess, and GTP for all others.
struct Dialect {
  enum class Protocol : std::uint8_t { Gtp, Uci };

  /// Throws an InputError for a game with chance or secrets, of which neither protocol can tell.
  explicit Dialect(const Domain& domain);

  Protocol protocol = Protocol::Gtp;
  /// The game's `size` option; 0 if it has none.
  int board_size = 0;
};

/// GTP's names for the sides.
inline std::string colour_of(Side side) { return side == Side::First ? "black" : "white"; }

}  // namespace evomcts
