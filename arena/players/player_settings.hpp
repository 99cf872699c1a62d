#pragma once

#include <variant>

#include "arena/players/bots/bot.hpp"
#include "arena/players/engines/outside_engine.hpp"
#include "arena/players/formula_files.hpp"
#include "arena/players/levels.hpp"
#include "arena/players/minimax.hpp"
#include "arena/players/player_spec.hpp"
#include "mcts/settings.hpp"

namespace evomcts {

/// All that makes a player of one game, checked and with its formulas loaded.
struct PlayerSettings {
  /// The random player has no settings.
  std::variant<std::monostate, MinimaxSettings, mcts::SearchSettings, EngineSettings, BotSettings>
      family;
  int level = kTopLevel;
  /// What other ranks read the same settings from. It does not follow changes to the fields.
  Recipe recipe{};
  double variety = 0;

  /// Null for another family.
  [[nodiscard]] const auto* search() const { return std::get_if<mcts::SearchSettings>(&family); }
  [[nodiscard]] const auto* minimax() const { return std::get_if<MinimaxSettings>(&family); }

  /// For settings that were read as evolved: with this policy, or with null as a plain search.
  [[nodiscard]] PlayerSettings with_policy(const std::shared_ptr<const gp::Program>& policy) const;
};

/// With the formula that `from` names. `is_stored` is for work that has begun, and must go on with
/// its players even if new work may not have them.
PlayerSettings read_settings(const PlayerSpec& spec, const Domain& domain, FormulaFiles& files,
                             bool is_stored = false);
/// With a policy or a value that is at hand, in place of `from`. They have no recipe yet.
PlayerSettings read_settings(const PlayerSpec& spec, const Domain& domain,
                             const LoadedFormula& formula, FormulaFiles& files);
PlayerSettings read_settings(const Recipe& recipe, const Domain& domain);

/// Reads all options but `from`, `level` and `variety`. If `evolved`, with_policy() must follow.
PlayerSettings read_family(const Preset& preset, const Options& options, bool evolved,
                           const Domain& domain, FormulaFiles& files,
                           const std::shared_ptr<const value::Network>& network = nullptr);

/// With those of the files that the spec names.
Recipe recipe_for(std::string_view spec, const FormulaFiles& files);

/// The options of a preset with their defaults.
std::vector<Option> preset_options(const Preset& preset, const Domain& domain);

}  // namespace evomcts
