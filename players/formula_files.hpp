#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "base/options.hpp"
#include "gp/machine/program.hpp"
#include "players/player.hpp"
#include "rules/position.hpp"

namespace evomcts {

/// Begins the one line of a formula file that is more than a comment.
inline constexpr std::string_view kPlayerLine = "# player =";

struct LoadedFormula {
  std::shared_ptr<const gp::Program> program;
  /// The spec of the player that it was evolved for, less the budget; empty if unknown.
  std::string player;

  /// The defaults for a player of this name: all of those options if it is that player, and else
  /// only those that say how the formula is used.
  [[nodiscard]] std::vector<Setting> defaults_for(std::string_view name,
                                                  const std::string& place) const;
};

/// The language of a game's formulas.
gp::PrimitiveSet primitives_of(const Position& game);

/// The file that a path stands for: itself, or the champion of a run, perhaps of a shipped one.
std::filesystem::path formula_file(const std::string& path);

/// From a run folder, a formula file or an exported library. A path that is in `files` is not read
/// again, and a text that is read is added.
LoadedFormula load_formula(const std::string& path, const Position& game, FormulaFiles& files);

}  // namespace evomcts
