#include "evolution/coplay/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arena/common_keys.hpp"
#include "arena/fixture.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "evolution/coplay/founders.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

constexpr int kMillion = 1'000'000;
constexpr std::size_t kMostGames = 5'000'000;
constexpr std::string_view kSearch = "search.";

/// With a text for whatever a list of playout policies names, so that no library is loaded for it.
FormulaFiles with_stand_ins(FormulaFiles files, const std::vector<Setting>& settings) {
  for (const Setting& setting : settings) {
    if (lower_case(setting.key) != "search.playout") continue;
    for (const std::string& policy : split(setting.text, "+")) files.try_emplace(policy, kNoPolicy);
  }
  return files;
}

}  // namespace

Experiment::Experiment(const std::vector<Setting>& settings, const Catalogue& catalogue,
                       FormulaFiles files, const std::optional<RunGame>& stored_game,
                       Purpose purpose)
    : RunConfig(settings, catalogue, stored_game), purpose_(purpose) {
  files_ =
      purpose == Purpose::Reading ? with_stand_ins(std::move(files), settings) : std::move(files);
  generations = 100;
  read_keys(options(), catalogue);
  resolve();
  // A stored run goes on as it began.
  if (!stored_game) require_within_limits(founders, breeding, options());
}

void Experiment::read_keys(Options options, const Catalogue& catalogue) {
  read_primitives(options);
  options.read("seed", seed, "fixes the whole run");
  options.read("generations", generations, 1, kMostGenerations, "populations to evaluate");
  options.read("population", population, 2, 100'000, "individuals in each");
  options.read("coplay_games", coplay_games, 0, 10'000,
               "games with each colour against the rest of the population");
  options.read("coplay_points", coplay_points, 0, kMillion, "fitness for winning one");
  options.read("elitism", elitism, 0, population - 1, "how many of the best go on unchanged");
  read_opening_key(options, opening);
  options.read("cost_points", cost_points, 0, kMillion,
               "fitness taken off for each unit of a formula's cost");
  founders = read_founders(options, *primitives_, population, catalogue, files_);

  read_search(options.table("search"));
  read_teacher(options.table("teacher"));
  breeding.read(options.table("breeding"));
  read_opponents(options);
  read_benchmark(options.table("benchmark"));
  options.refuse_unknown();

  if (coplay_games == 0 && guides.empty() && teacher.games == 0) {
    options.refuse("coplay_games", "may be 0 only if there is a guide or a teacher");
  }
  if (games_each() * population > kMostGames) {
    options.refuse("population", fmt::format("makes {} games a generation, and the limit is {}",
                                             games_each() * population, kMostGames));
  }
  if (breeding.tournament_size > population) {
    options.refuse("breeding.tournament_size", "must not exceed the population");
  }
}

std::unique_ptr<Player> Experiment::make_opponent(const std::string& spec,
                                                  const std::string& place) {
  if (purpose_ == Purpose::Reading) return nullptr;
  return at_place(place, [&] {
    // Opening a checkpoint makes its players, and that must start no program.
    const PlayerSpec parsed(spec);
    if (parsed.preset().is_outside()) {
      throw InputError(
          parsed.place(),
          "a bot or an outside engine cannot take part in a run, which must repeat exactly");
    }
    return make_player(parsed, domain(), files_);
  });
}

void Experiment::read_primitives(Options options) {
  std::vector<std::string> drawn;
  options.read("primitives", drawn, "a family of primitives that evolution draws");
  const gp::PrimitiveSet all = primitives_of(*domain().start);
  primitives_ = std::make_shared<gp::PrimitiveSet>(
      drawn.empty() ? all
                    : at_place(options.place("primitives.1"), [&] { return all.drawing(drawn); }));
}

void Experiment::read_teacher(Options options) {
  options.read("games", teacher.games, 0, 10'000,
               "the teacher's games against itself; 0 is no teacher");
  if (!options.only_if(teacher.games > 0, "teacher.games", {"player", "period", "points", "tune"}))
    return;
  options.read("player", teacher.player, "a player spec, which gets the fittest formula so far");
  options.read("period", teacher.period, 1, kMillion, "generations after which it plays new games");
  options.read("points", teacher.points, 0, kMillion, "fitness for predicting its visits exactly");
  options.read("tune", teacher.tune, "fit the factors of each formula's terms by least squares");
  if (purpose_ == Purpose::Reading) return;
  at_place(options.place("player"), [&] {
    const PlayerSpec spec(teacher.player);
    if (!spec.is_mcts()) throw InputError("the teacher must be an MCTS player");
    // The files that it has read go into the checkpoint.
    const LoadedFormula formula = parse_formula_file(std::string(kNoPolicy), *domain().start, "");
    make_player(read_settings(spec, domain(), formula, files_), domain());
  });
}

void Experiment::read_search(Options options) {
  std::string name(std::ranges::find_if(presets(), &Preset::needs_formula)->name);
  options.read("player", name, "the player that the formulas are evolved for");
  const Preset& preset =
      find_by_name(presets(), lower_case(name), "player", options.place("player"));
  search_ = &preset;
  if (!preset.takes_formula()) options.refuse("player", "has no use for a formula");

  const std::size_t first = options.known().size();
  search_settings_ = read_family(preset, options, true, domain(), files_);
  search_options_.assign(options.known().begin() + first, options.known().end());

  // A resolved config names every option, so a spec leaves out what is the default anyway.
  const std::vector<Option> defaults = preset_options(preset, domain());
  for (Option& option : search_options_) option.key.erase(0, kSearch.size());
  std::erase_if(search_options_, [&](const Option& option) {
    const auto usual = std::ranges::find(defaults, option.key, &Option::key);
    const bool always = option.key == "playouts" || option.key == "candidates";
    return !always && usual != defaults.end() && usual->value == option.value;
  });
}

void Experiment::read_opponents(const Options& options) {
  for (Options& table : options.tables("guides")) {
    Guide& guide = guides.emplace_back();
    table.read("player", guide.spec, "the guide, as any player spec");
    table.read("rounds", guide.rounds, 1, 1000, "rounds against it");
    table.read("games", guide.games, 1, 10'000, "games in a round, colours alternating");
    table.read("points", guide.points, 0, kMillion, "fitness for winning one");
    table.read("cutoff", guide.cutoff, 0, std::numeric_limits<double>::infinity(),
               "whoever trails the best by more sits the round out");
    table.read("same_streams", guide.same_streams,
               "all individuals meet it on the same random streams");
    if (guide.spec.empty()) table.refuse("player", "is missing");
    guide.player = make_opponent(guide.spec, table.place("player"));
  }
  Options hall = options.table("hall_of_fame");
  hall.read("games", hall_of_fame.games, 0, 10'000,
            "games with each colour against earlier generations' best");
  hall.read("size", hall_of_fame.size, 1, kMillion, "how many of the latest may be met");
  hall.read("points", hall_of_fame.points, 0, kMillion, "fitness for winning one");
}

void Experiment::read_benchmark(Options options) {
  options.read("games", benchmark.games, 0, kMillion,
               "the champion's fresh games; 0 turns off all benchmarks and the play-off");
  benchmark.generation_games = std::min(benchmark.generation_games, benchmark.games);
  options.read("generation_games", benchmark.generation_games, 0, kMillion,
               "games of each generation's best, only to watch the run");
  benchmark.playoff_games = std::clamp(population * coplay_games, 100, kMillion);
  options.read("playoff_games", benchmark.playoff_games, 1, kMillion,
               "games in each round of the play-off among the generations' best");
  options.read("opponent", benchmark.opponent,
               "a player spec; empty for the same search without a formula");
  opponent_ = benchmark.opponent.empty()
                  ? search_with(nullptr)
                  : make_opponent(benchmark.opponent, options.place("opponent"));
}

std::size_t Experiment::games_each() const {
  const int seats = domain().start->players();
  std::size_t games = coplay_games + seats * hall_of_fame.games;
  for (const Guide& guide : guides) games += guide.rounds * whole_rotations(guide.games, seats);
  return games;
}

std::unique_ptr<Player> Experiment::player(const gp::Genome& genome) const {
  return search_with(&gp::tree_for(gp::Role::Policy, genome));
}

std::unique_ptr<Player> Experiment::search_with(const gp::Tree* tree) const {
  // What a candidate costs without any formula, in the units of cost_of.
  constexpr double kBaseCost = 40;
  const auto program =
      tree != nullptr ? std::make_shared<gp::Program>(gp::compile(*tree, *primitives_)) : nullptr;
  std::unique_ptr<Player> player = make_player(search_settings_.with_policy(program), domain());
  if (program) player->load += gp::cost_of(*program, *primitives_) / kBaseCost;
  player->recipe = recipe_for(search_spec(search_->name), files_);
  player->recipe.formula = tree != nullptr ? gp::to_text(*tree, *primitives_) : "";
  return player;
}

std::unique_ptr<Player> Experiment::teaching_player(const gp::Genome* genome) const {
  Recipe recipe = recipe_for(teacher.player, files_);
  recipe.formula = genome != nullptr
                       ? gp::to_text(gp::tree_for(gp::Role::Policy, *genome), *primitives_)
                       : std::string(kNoPolicy);
  return make_player(recipe, domain());
}

std::string Experiment::search_spec(PlayerSpec spec,
                                    std::initializer_list<std::string_view> left_out) const {
  for (const Option& option : search_options_) {
    if (std::ranges::count(left_out, option.key) == 0) spec = spec.with(option.key, option.value);
  }
  return spec.text();
}

std::string Experiment::player_spec(const std::string& from) const {
  return search_spec(PlayerSpec(search_->name).with("from", from));
}

std::string Experiment::carried_spec() const {
  std::string spec = search_spec(search_->name, {"playouts", "seconds", "reuse", "memory", "scalar",
                                                 "leaves", "depth", "nodes", "playout", "b"});
  std::ranges::replace(spec, '\n', ' ');
  return spec;
}

std::string Experiment::opponent_spec() const {
  if (!benchmark.opponent.empty()) return benchmark.opponent;
  return search_spec(search_->needs_formula() ? search_->without_formula : search_->name,
                     {"candidates", "prior", "widening", "combine"});
}

}  // namespace evomcts
