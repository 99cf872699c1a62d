#include "evolution/method/run_game.hpp"

#include <fmt/format.h>

#include "arena/catalogue/c_games.hpp"
#include "evolution/method/checkpoint.pb.h"
#include "games/rules/c/check.hpp"

namespace evomcts {
namespace {

GameCode code_in(const stored::KeptGame& in) {
  GameCode code{{}, in.main(), in.origin()};
  for (const stored::FormulaFile& file : in.files()) code.files[file.path()] = file.text();
  if (!code.files.contains(code.main)) throw InputError("the run lacks its game's main file");
  return code;
}

/// A run of an earlier release has zeros, and so goes on under the rules that it began with.
Contest contest_in(const stored::KeptGame& in) {
  if (in.stakes() > static_cast<int>(Stakes::Separate) ||
      in.hiding() > static_cast<int>(Hiding::Both))
    throw InputError("the run's game is of an unknown kind");
  return {2 + in.players_beyond_two(), in.hidden(), static_cast<Stakes>(in.stakes()),
          static_cast<Hiding>(in.hiding()), static_cast<int>(in.max_plies() & INT32_MAX)};
}

GameOutline outline_in(const stored::KeptGame& in) {
  using Grid = GameDescription::Grid;
  return {{in.rows(),
           in.columns(),
           in.kinds(),
           in.numbers(),
           in.hexes() ? Grid::Hexes : Grid::Squares,
           in.symmetries(),
           {in.kind_names().begin(), in.kind_names().end()},
           {in.number_names().begin(), in.number_names().end()},
           {},
           contest_in(in)},
          in.has_score(),
          in.name()};
}

}  // namespace

RunGame RunGame::begin(const Catalogue& catalogue, const std::string& spec) {
  RunGame game{make_game(catalogue, spec)};
  if (!game.is_kept()) return game;
  require_no_fault(game.domain, CheckSettings::quick());
  game.fingerprint = fingerprint_of(game.domain.c_rules);
  return game;
}

RunGame RunGame::load(const stored::KeptGame& in, const std::string& spec, Purpose purpose) {
  if (purpose == Purpose::Reading) {
    return {c_domain(CRules::stand_in(code_in(in), in.options(), outline_in(in)), spec),
            in.fingerprint()};
  }
  const std::shared_ptr<const CRules> rules =
      CRules::load(code_in(in), in.options(), contest_in(in));
  if (fingerprint_of(rules) != in.fingerprint()) {
    throw InputError(in.main(),
                     "plays other games than when the run began, although its code is the same. It "
                     "depends on something else, such as the compiler, a file or the time");
  }
  return {c_domain(rules, spec), in.fingerprint()};
}

void RunGame::store(stored::KeptGame& out) const {
  const CRules& rules = *domain.c_rules;
  for (const auto& [path, bytes] : rules.code.files) {
    stored::FormulaFile& file = *out.add_files();
    file.set_path(path);
    file.set_text(bytes);
  }
  out.set_main(rules.code.main);
  out.set_origin(rules.code.origin.string());
  out.set_options(rules.options);
  out.set_fingerprint(fingerprint);

  const GameDescription& description = rules.outline.description;
  out.set_rows(description.rows);
  out.set_columns(description.columns);
  out.set_kinds(description.kinds);
  out.set_numbers(description.numbers);
  out.set_hexes(description.grid == GameDescription::Grid::Hexes);
  out.set_symmetries(description.symmetries);
  for (const std::string& name : description.kind_names) out.add_kind_names(name);
  for (const std::string& name : description.number_names) out.add_number_names(name);
  out.set_players_beyond_two(description.contest.players - 2);
  out.set_hidden(description.contest.hidden);
  out.set_stakes(static_cast<int>(description.contest.stakes));
  out.set_hiding(static_cast<int>(description.contest.hiding));
  out.set_max_plies(description.contest.max_plies);
  out.set_has_score(rules.outline.has_score);
  out.set_name(rules.outline.name);
}

void RunGame::write_copy(const std::filesystem::path& run_folder) const {
  if (is_kept()) domain.c_rules->code.write(run_folder / kKeptGameFolder);
}

std::string RunGame::spec_in(const std::filesystem::path& run_folder) const {
  if (!is_kept()) return domain.spec;
  const CRules& rules = *domain.c_rules;
  return GamePath{run_folder / kKeptGameFolder / rules.code.main, rules.options}.spec();
}

std::string RunGame::notice() const {
  if (!is_kept() || !domain.c_rules->code.changed_at_origin()) return "";
  const GameCode& code = domain.c_rules->code;
  return fmt::format("{} has changed since the run began. The run uses the copy that it kept.",
                     (code.origin / code.main).string());
}

}  // namespace evomcts
