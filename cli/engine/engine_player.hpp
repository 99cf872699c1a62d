#pragma once

#include "arena/players/players.hpp"

namespace evomcts::cli {

/// What a controller puts in place of a player's own budget; 0 where it says nothing.
struct SearchLimits {
  /// The search goes on until it is hurried, or to a limit that its spec gives in so many words.
  bool open_ended = false;
  int nodes = 0;
  int depth = 0;
};

/// An engine's player, in the form that each budget needs. Making a player can take long, so the
/// usual forms are made before any clock runs.
class EnginePlayer {
 public:
  EnginePlayer(const PlayerSpec& spec, Domain domain);

  /// The player as its spec has it, if it has no budget that these could replace.
  const Player& within(const SearchLimits& limits);
  /// Changes an option of the spec. An InputError leaves everything as it was.
  void set(std::string_view key, const std::string& value) { adopt(spec_.with(key, value)); }

  [[nodiscard]] bool searches() const { return spec_.preset().takes_formula(); }
  [[nodiscard]] const PlayerSettings& settings() const { return settings_; }

 private:
  void adopt(const PlayerSpec& spec);
  [[nodiscard]] PlayerSpec limited_by(const SearchLimits& limits) const;

  Domain domain_;
  FormulaFiles files_;
  PlayerSpec spec_;
  PlayerSettings settings_;
  std::unique_ptr<Player> own_;
  /// The last other form, which is null if it was refused.
  std::string other_spec_;
  std::unique_ptr<Player> other_;
};

}  // namespace evomcts::cli
