#pragma once

#include <string>
#include <string_view>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// The contents of champion.h and champion.c.
struct CSource {
  std::string header;
  std::string source;
};

/// Dependency-free C99 that gives walk()'s value bit for bit. `about` is any text, and goes into
/// the header's opening comment. `player`, unless empty, becomes the string champion_player.
CSource to_c(const Tree& tree, const PrimitiveSet& set, std::string_view about,
             std::string_view player = "");

}  // namespace evomcts::gp
