#pragma once

#include <functional>

#include "arena/players/players.hpp"
#include "arena/records/line.hpp"
#include "arena/records/replay.hpp"
#include "arena/referee.hpp"

// What earlier releases declared, for users' programs. The project itself calls none of it.
namespace evomcts {

using Rota = Rotations;
using Table = Referee;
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

inline std::vector<std::string> notations(const Domain& domain, std::span<const Move> moves) {
  const std::unique_ptr<Position> position = domain.start->clone();
  std::vector<std::string> words;
  for (const Move move : moves) {
    words.push_back(position->notation(move));
    position->play(move);
  }
  return words;
}

/// `games` is a Catalogue, or the Domain to replay in whichever game the line of JSON names.
std::string replay_record(std::string_view line, const auto& games) {
  GameFinder finder(games);
  return replay_answer(read_json_line(line, finder));
}

}  // namespace evomcts
