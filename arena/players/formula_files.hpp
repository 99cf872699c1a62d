#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "arena/players/player.hpp"
#include "base/options.hpp"
#include "games/rules/position.hpp"
#include "gp/machine/program.hpp"
#include "mcts/value/network.hpp"

namespace evomcts {

/// Begins the comment of a formula file that names its player.
inline constexpr std::string_view kPlayerLine = "# player =";

/// The line after which a formula file holds a whole champion: its value, or nothing if it is a
/// plain search. Such a file needs no policy before it.
inline constexpr std::string_view kChampionLine = "[champion]";

/// The policy to which all moves are alike.
inline constexpr std::string_view kNoPolicy = "Zero";

/// What a formula file, a run or an exported library gives a player.
struct LoadedFormula {
  /// The policy; null if there is none.
  std::shared_ptr<const gp::Program> program;
  /// The spec of the player that it was evolved for, less the budget; empty if unknown.
  std::string player;
  /// The learnt value; null if there is none.
  std::shared_ptr<const value::Network> network{};
  /// Whether `evo` stands for `player`, whatever kind of search that is.
  bool is_whole_champion = false;

  /// The defaults for a player of this name: all of those options if it is that player, and else
  /// only those that say how the formula is used.
  [[nodiscard]] std::vector<Setting> defaults_for(std::string_view name,
                                                  const std::string& place) const;
};

/// The language of a game's formulas.
gp::PrimitiveSet primitives_of(const Position& game);

/// The file that a path stands for: itself, or the champion of a run, perhaps of a shipped one.
std::filesystem::path formula_file(const std::string& path);

/// The text of a formula file. `place` names it in messages.
LoadedFormula parse_formula_file(const std::string& text, const Position& game,
                                 const std::string& place);

/// The file of a whole champion, without comments: its player, and its value unless that is null.
/// Very many weights follow the text in binary.
std::string champion_file_text(std::string_view player, const value::Network* network);

/// Any binary weights go into a file of their own beside it, in place of its earlier ones.
void write_champion_file(const std::filesystem::path& file, std::string_view whole);

/// From a run folder, a formula file or an exported library. A path that is in `files` is not read
/// again, and a text that is read is added.
LoadedFormula load_formula(const std::string& path, const Position& game, FormulaFiles& files);

}  // namespace evomcts
