#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

#include "arena/catalogue/catalogue.hpp"

// A whole player as C: its search, with its value or its formula.
namespace evomcts::exporting {

struct Champion {
  /// None of a C game's code is run, so a stand-in will do.
  Domain domain;
  /// Its formula file.
  std::string text;
  /// Any text, for the opening comment.
  std::string about;
};

/// The C player lacks something that the champion needs. The message says what.
class Unsupported : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The contents of player.h and player.c.
struct PlayerSource {
  std::string header;
  std::string source;
  /// Of the public names, with its closing underscore; empty for none.
  std::string prefix;
};

/// `prefix`, unless it is empty, goes before every public name. Throws an Unsupported, or an
/// InputError if that would give no identifier.
PlayerSource player_source(const Champion& champion, std::string prefix = "");

/// Writes player.h, player.c and evomcts_game.h.
void write_player(const PlayerSource& player, const std::filesystem::path& folder);

}  // namespace evomcts::exporting
