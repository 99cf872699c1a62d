#pragma once

#include <functional>

#include "arena/players/players.hpp"

// What earlier releases declared, for users' programs. The project itself calls none of it.
namespace evomcts {

using PlayerMaker = std::function<std::unique_ptr<Player>(std::shared_ptr<const gp::Program>)>;

inline PlayerMaker read_player(const Preset& preset, const Options& options, bool evolved,
                               const Domain& domain, FormulaFiles& files,
                               const std::shared_ptr<const value::Network>& network = nullptr) {
  const PlayerSettings settings = read_family(preset, options, evolved, domain, files, network);
  return [=](const std::shared_ptr<const gp::Program>& policy) {
    return make_player(evolved || policy ? settings.with_policy(policy) : settings, domain);
  };
}

inline std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain,
                                           const LoadedFormula& formula, FormulaFiles& files) {
  return make_player(read_settings(spec, domain, formula, files), domain);
}

inline std::unique_ptr<Player> make_stored_player(std::string_view spec, const Domain& domain,
                                                  FormulaFiles& files) {
  return make_player(read_settings(spec, domain, files, true), domain);
}

inline std::unique_ptr<Player> read_outside_engine(const Options& options, const Domain& domain) {
  const EngineSettings settings = read_engine_settings(options);
  return settings.words().empty() ? nullptr : make_outside_engine(settings, domain);
}

inline bool is_mcts(std::string_view spec) { return PlayerSpec(spec).is_mcts(); }

inline std::string playing_alone(const std::string& spec, const Domain& domain) {
  return for_one_game(spec, domain).text();
}

inline std::string with_solver(const std::string& spec, const Domain& domain) {
  return for_people(spec, domain).text();
}

}  // namespace evomcts
