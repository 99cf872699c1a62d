#pragma once

#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

namespace evomcts {

struct BotSettings {
  std::string file;
  double seconds = 0.01;
  double timeout = 10;
};

/// Notes a digest of the bot's code among the files, so that a tournament sees a change.
BotSettings read_bot_settings(Options options, FormulaFiles& files);

/// A user's evomcts_bot_move() as a player, in a process of its own for each game. It forfeits a
/// game in which it crashes, hangs or makes an illegal move. Throws an InputError if it cannot be
/// compiled and loaded.
std::unique_ptr<Player> make_bot(const BotSettings& settings, const Domain& domain);

}  // namespace evomcts
