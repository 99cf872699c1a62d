#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>

#include "arena/catalogue/catalogue.hpp"
#include "arena/players/formula_files.hpp"
#include "arena/players/player.hpp"

// Players from specs such as "uct:playouts=100,c=0.7".
namespace evomcts {

/// A name is a preset of the options of one of four families.
struct Preset {
  enum class Family : std::uint8_t { Random, Minimax, Mcts, Engine };

  std::string_view name;
  Family family;
  std::string_view settings;
  std::string_view summary;
  /// If it is nothing without a formula: the preset that it is otherwise.
  std::string_view without_formula{};

  [[nodiscard]] bool needs_formula() const { return !without_formula.empty(); }
  [[nodiscard]] bool takes_formula() const {
    return family == Family::Minimax || family == Family::Mcts;
  }
};

std::span<const Preset> presets();

/// Makes the player with an evolved formula, or with null the same player without one.
using PlayerMaker = std::function<std::unique_ptr<Player>(std::shared_ptr<const gp::Program>)>;

/// Reads the options of a player, all but `from`. `evolved` says whether it will get a policy.
PlayerMaker read_player(const Preset& preset, const Options& options, bool evolved,
                        const Domain& domain, FormulaFiles& files,
                        const std::shared_ptr<const value::Network>& network = nullptr);

/// With a formula that is at hand, in place of any that the spec names. It has no recipe yet.
std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain,
                                    const LoadedFormula& formula, FormulaFiles& files);

std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain,
                                    FormulaFiles& files);
std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain);
std::unique_ptr<Player> make_player(const Recipe& recipe, const Domain& domain);

/// Whether the spec names a tree search, which takes `playouts` and the like.
bool is_mcts(std::string_view spec);

/// The spec for a player that has one game to itself: a search gets as many leaves at once as help
/// it, unless it sets that itself.
std::string playing_alone(const std::string& spec, const Domain& domain);

/// The spec for play with people: an evolved search gets the solver, unless it sets that itself.
std::string with_solver(const std::string& spec, const Domain& domain);

/// With those of the files that the spec names.
Recipe recipe_for(std::string_view spec, const FormulaFiles& files);

/// The options of a preset with their defaults.
std::vector<Option> preset_options(const Preset& preset, const Domain& domain);

/// For work that has begun, and must go on with its players even if new work may not have them.
std::unique_ptr<Player> make_stored_player(std::string_view spec, const Domain& domain,
                                           FormulaFiles& files);

}  // namespace evomcts
