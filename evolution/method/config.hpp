#pragma once

#include <optional>
#include <span>

#include "arena/players/player.hpp"
#include "evolution/method/run_game.hpp"

namespace evomcts {

inline constexpr int kMostGenerations = 1'000'000;

/// Whether the config is one of self-play, and not of co-play.
inline bool asks_for_self_play(std::vector<Setting> config) {
  return Options(std::move(config)).given("think");
}

/// What the configs of both methods have: the game, the length of the run, and their text.
class RunConfig {
 public:
  /// A stored run brings its game, and otherwise the config's is made. The method then reads its
  /// own keys from options(), and calls resolve().
  RunConfig(std::vector<Setting> settings, const Catalogue& catalogue,
            const std::optional<RunGame>& stored_game);

  std::string game = "reversi";
  int generations = 0;

  [[nodiscard]] Options options() const { return options_; }
  void resolve();
  /// Brings resolved() up to date with `generations`, and with these values.
  void revise(std::span<const Option> changed = {});

  [[nodiscard]] const Domain& domain() const { return run_game_.domain; }
  [[nodiscard]] Contest contest() const { return domain().start->contest(); }
  [[nodiscard]] const RunGame& run_game() const { return run_game_; }
  /// Every setting, as TOML.
  [[nodiscard]] const std::string& resolved() const { return resolved_; }
  /// The same for a run folder, where it names the folder's copy of a C game.
  [[nodiscard]] std::string folder_config() const;
  /// The formula files that it names.
  [[nodiscard]] const FormulaFiles& files() const { return files_; }

 protected:
  FormulaFiles files_;

 private:
  Options options_;
  bool is_new_;
  RunGame run_game_;
  std::vector<Option> known_;
  std::string resolved_;
};

}  // namespace evomcts
