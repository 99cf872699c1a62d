#pragma once

#include <memory>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/player.hpp"

namespace evomcts {

struct EngineSettings {
  std::string command;
  std::vector<std::string> set_up;
  std::string go = "movetime 100";
  double timeout = 60;
  /// Whether its standard error is discarded.
  bool quiet = false;
  /// Where the user gave the command.
  std::string place;

  /// Of the command: between spaces, where single quotes hold a word together.
  [[nodiscard]] std::vector<std::string> words() const;
};

EngineSettings read_engine_settings(Options options);

/// Another program as a player, started afresh for each game. It forfeits a game in which it hangs,
/// dies, refuses a legal move, makes an illegal one, or resigns. Throws an InputError if it cannot
/// even be started and greeted.
std::unique_ptr<Player> make_outside_engine(const EngineSettings& settings, const Domain& domain);

}  // namespace evomcts
