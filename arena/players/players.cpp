#include "arena/players/players.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "arena/players/engines/outside_engine.hpp"
#include "arena/players/levels.hpp"
#include "arena/players/mcts_player.hpp"
#include "arena/players/minimax_player.hpp"
#include "base/error.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "mcts/lockstep.hpp"

namespace evomcts {
namespace {

using Policy = std::shared_ptr<const gp::Program>;
using Network = std::shared_ptr<const value::Network>;
using mcts::PlayoutPolicy;

class RandomPlayer final : public Player {
 public:
  void choose(std::span<Seat* const> seats, const std::stop_token& /*stop*/) const override {
    for (Seat* seat : seats) seat->choice = seat->position->pick(seat->random).move;
  }
};

void require(Heuristic heuristic, const Domain& domain, const Options& options,
             std::string_view key) {
  if (domain.start->has(heuristic)) return;
  options.refuse(key, fmt::format("needs the heuristic '{}', which this game lacks",
                                  heuristic_names()[static_cast<int>(heuristic)]));
}

void require_duel(const Preset& preset, const Domain& domain) {
  const Contest contest = domain.start->contest();
  if (contest.is_duel()) return;
  throw InputError(
      std::string(preset.name),
      fmt::format("cannot play this game: {}. Use uct or another kind of MCTS",
                  contest.hidden
                      ? "it needs the whole position, and some of that is hidden"
                      : fmt::format("it sets one side against one other, and here {} play",
                                    contest.players)));
}

int read_candidates(Options options) {
  int candidates = PlayoutPolicy().candidates;
  options.read("candidates", candidates, 1, kMaxCandidates,
               "moves that an evolved playout tries at each ply");
  return candidates;
}

/// "random+mobility+runs/a"; "all" is random play and every heuristic that the game has.
std::vector<PlayoutPolicy> parse_policies(const std::string& list, const Options& options,
                                          const Domain& domain, FormulaFiles& files) {
  std::vector<std::string> names = heuristic_names();
  const auto guided = [names](int index) {
    return PlayoutPolicy{PlayoutPolicy::Kind::Guided, {}, 1, Heuristic(index), names[index]};
  };
  const auto is_file = [&](const std::string& item) {
    std::error_code ignored;
    return files.contains(item) ||
           std::filesystem::exists(find_shipped(Shipped::Run, item), ignored);
  };
  // Release 1 read the word as a path, so a user's file goes first.
  const auto means_mast = [&](const std::string& item) {
    return lower_case(item) == "mast" &&
           !(options.given("playout") ? is_file(item) : files.contains(item));
  };
  const int heuristics = std::ssize(names);
  names.insert(names.end(), {"random", "all", "mast"});

  std::vector<PlayoutPolicy> policies;
  for (const std::string& item : split(list, "+")) {
    const std::string name = lower_case(item);
    const int index = std::ranges::find(names, name) - names.begin();
    if (index < heuristics) {
      require(Heuristic(index), domain, options, "playout");
      policies.push_back(guided(index));
    } else if (means_mast(item)) {
      policies.push_back({PlayoutPolicy::Kind::Mast, {}, 1, {}, name});
    } else if (name == "random" || name == "all") {
      policies.emplace_back();
      for (int i = 0; name == "all" && i < heuristics; ++i) {
        if (domain.start->has(Heuristic(i))) policies.push_back(guided(i));
      }
    } else if (is_file(item)) {
      const LoadedFormula formula = load_formula(item, *domain.start, files);
      if (!formula.program) options.refuse("playout", "names a champion that has no policy");
      const int candidates = read_candidates(Options(formula.defaults_for("", item)));
      policies.push_back({PlayoutPolicy::Kind::Evolved, formula.program, candidates, {}, item});
    } else {
      options.refuse("playout", "names no file, and an " + unknown_name("policy", item, names));
    }
  }
  return policies;
}

/// The number for the player's own policy, which if it is given holds for the listed ones too.
int read_shared_candidates(const Options& options, bool evolved, std::span<PlayoutPolicy> listed) {
  const bool any_evolved =
      evolved || std::ranges::any_of(listed, [](const auto& policy) { return !!policy.program; });
  if (!options.only_if(any_evolved, "an evolved formula", {"candidates"})) return 1;
  const int candidates = read_candidates(options);
  if (options.given("candidates")) {
    for (PlayoutPolicy& policy : listed) policy.candidates = candidates;
  }
  return candidates;
}

PlayerMaker read_mcts(Options options, bool evolved, const Domain& domain, FormulaFiles& files,
                      const Network& network) {
  mcts::SearchSettings settings;
  settings.value.network = network;
  settings.contest = domain.start->contest();
  settings.read(options);

  std::string list;
  options.read("playout", list,
               "policies joined by +: random, mast, a heuristic, a formula's path, or all");
  settings.policies = parse_policies(list, options, domain, files);
  if (!settings.plays_out() && !settings.policies.empty()) {
    options.refuse("playout", "needs playouts: set mix above 0");
  }
  settings.mast.read(options, settings.uses_mast());
  if (options.only_if(settings.policies.size() + (evolved ? 1 : 0) > 1, "several policies",
                      {"b"})) {
    options.read("b", settings.switching_b, 0, 1000, "exploration among the playout policies");
  }
  const int candidates = read_shared_candidates(options, evolved, settings.policies);

  mcts::SelectionSettings& selection = settings.selection;
  if (!evolved && selection.ranks_moves()) {
    options.refuse(selection.prior > 0 ? "prior" : "widening", "needs a formula, given by from=");
  }
  if (selection.shape != mcts::SelectionSettings::Shape::None && selection.reference == 0) {
    selection.reference = mcts::measure_reference_shape(settings, domain);
  }
  return [=](const Policy& policy) {
    mcts::SearchSettings own = settings;
    if (policy) {
      // The best of one candidate is a random move.
      const auto kind = candidates > 1 ? PlayoutPolicy::Kind::Evolved : PlayoutPolicy::Kind::Random;
      own.policies.push_back({kind, policy, candidates, {}, "evolved"});
      if (own.selection.ranks_moves()) own.prior = policy;
    } else {
      own.selection.prior = own.selection.widening = 0;
    }
    if (own.policies.empty()) own.policies.emplace_back();
    return std::make_unique<MctsPlayer>(std::move(own), domain);
  };
}

PlayerMaker read_minimax(const Options& options, const Domain& domain, const Network& network) {
  MinimaxSettings settings;
  settings.network = network;
  settings.read(options);
  require(settings.heuristic, domain, options, "heuristic");
  return [=](const Policy& policy) {
    MinimaxSettings own = settings;
    own.program = policy;
    return std::make_unique<MinimaxPlayer>(std::move(own));
  };
}

PlayerMaker read_engine(const Options& options, const Domain& domain) {
  // An engine takes no formula, so it is made only once.
  const auto engine =
      std::make_shared<std::unique_ptr<Player>>(read_outside_engine(options, domain));
  return [=](const Policy& /*policy*/) {
    if (!*engine) throw InputError("an engine needs a command, as in engine:command=stockfish");
    return std::move(*engine);
  };
}

const Preset& preset_of(const Spec& player) {
  return find_by_name(presets(), player.name, "player", player.place);
}

std::string read_from(const Preset& preset, Options options) {
  std::string path;
  if (!preset.takes_formula()) return path;
  options.read("from", path, "an evolved formula: a run folder, a file or an exported library");
  return path;
}

/// In some games a formula gives a move's merit, which says nothing of how the position stands. So
/// a minimax can use it at depth 1, and deeper only if the formula was evolved for that.
void require_position_values(const Player& player, const LoadedFormula& formula, const Spec& spec,
                             const Domain& domain) {
  const auto* minimax = dynamic_cast<const MinimaxPlayer*>(&player);
  if (minimax == nullptr || !formula.program || formula.network || !domain.start->views_moves() ||
      minimax->settings().depth == 1) {
    return;
  }
  if (!formula.player.empty() &&
      preset_of(parse_spec("player", formula.player)).family == Preset::Family::Minimax) {
    return;
  }
  spec.options.refuse("from",
                      "names a formula that rates moves in this game, and a search of more than "
                      "one move needs values of positions. Use greedy or evo with it, or give a "
                      "run of self-play");
}

std::unique_ptr<Player> make_with(const Spec& parsed, const LoadedFormula& formula,
                                  const std::string& place, const Domain& domain,
                                  FormulaFiles& files) {
  const Preset& named = preset_of(parsed);
  const bool as_found = named.needs_formula() && formula.is_whole_champion;
  const Preset& preset =
      as_found && !formula.player.empty()
          ? at_place(place,
                     [&] { return std::cref(preset_of(parse_spec("player", formula.player))); })
                .get()
          : named;
  if (!preset.takes_formula() && as_found) throw InputError(place, "a champion must be a search");
  Options options = parsed.options.with_defaults(formula.defaults_for(preset.name, place));
  if (preset.family != named.family) options = as_minimax(options);

  const bool lacks_formula = named.needs_formula() && !as_found && !formula.program;
  const PlayerMaker make = read_player(preset, options, formula.program || lacks_formula, domain,
                                       files, formula.network);
  const int level = preset.takes_formula() ? read_level(options) : kTopLevel;
  options.refuse_unknown();
  if (lacks_formula) throw InputError(parsed.place, "needs a formula, as in evo:from=PATH");
  return at_level(make(formula.program), level, domain);
}

std::unique_ptr<Player> make_from_spec(std::string_view spec, const Domain& domain,
                                       FormulaFiles& files, bool is_stored) {
  const Spec parsed = parse_spec("player", spec);
  const std::string from = read_from(preset_of(parsed), parsed.options);
  // A stored run brings its files along.
  is_stored = is_stored || files.contains(from);
  const LoadedFormula formula =
      from.empty() ? LoadedFormula() : load_formula(from, *domain.start, files);
  std::unique_ptr<Player> player = make_with(parsed, formula, from, domain, files);
  if (!is_stored) require_position_values(*player, formula, parsed, domain);
  player->recipe = recipe_for(spec, files);
  return player;
}

}  // namespace

PlayerMaker read_player(const Preset& preset, const Options& options, bool evolved,
                        const Domain& domain, FormulaFiles& files, const Network& network) {
  if (preset.family == Preset::Family::Minimax || preset.family == Preset::Family::Engine)
    require_duel(preset, domain);
  const Options filled =
      options.with_defaults(parse_settings(preset.settings, std::string(preset.name)));
  switch (preset.family) {
    case Preset::Family::Mcts: return read_mcts(filled, evolved, domain, files, network);
    case Preset::Family::Minimax: return read_minimax(filled, domain, network);
    case Preset::Family::Engine: return read_engine(filled, domain);
    case Preset::Family::Random: break;
  }
  return [](const Policy& /*policy*/) { return std::make_unique<RandomPlayer>(); };
}

std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain,
                                    FormulaFiles& files) {
  return make_from_spec(spec, domain, files, false);
}

std::unique_ptr<Player> make_stored_player(std::string_view spec, const Domain& domain,
                                           FormulaFiles& files) {
  return make_from_spec(spec, domain, files, true);
}

std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain,
                                    const LoadedFormula& formula, FormulaFiles& files) {
  const Spec parsed = parse_spec("player", spec);
  read_from(preset_of(parsed), parsed.options);
  return make_with(parsed, formula, "the formula", domain, files);
}

std::unique_ptr<Player> make_player(const Recipe& recipe, const Domain& domain) {
  FormulaFiles files = recipe.files;
  std::unique_ptr<Player> player;
  if (!recipe.formula) {
    player = make_player(recipe.spec, domain, files);
  } else if (recipe.formula->empty()) {
    const Spec parsed = parse_spec("player", recipe.spec);
    player = read_player(preset_of(parsed), parsed.options, true, domain, files)(nullptr);
  } else {
    player = make_player(recipe.spec, domain,
                         parse_formula_file(*recipe.formula, *domain.start, "the formula"), files);
  }
  player->recipe = recipe;
  return player;
}

bool is_mcts(std::string_view spec) {
  return preset_of(parse_spec("player", spec)).family == Preset::Family::Mcts;
}

std::string playing_alone(const std::string& spec, const Domain& domain) {
  if (!is_mcts(spec) || parse_spec("player", spec).options.given("leaves")) return spec;
  const auto player = make_player(spec, domain);
  const auto* search = dynamic_cast<const MctsPlayer*>(player.get());
  return search != nullptr && search->gains_from_leaves() ? with_setting(spec, "leaves", "32")
                                                          : spec;
}

std::string with_solver(const std::string& spec, const Domain& domain) {
  const Options options = parse_spec("player", spec).options;
  const bool is_evolved = options.given("from");
  if (!is_mcts(spec) || is_evolved == options.given("solver") || options.given("lookout"))
    return spec;
  // Any fault is to be reported with the spec as it was given.
  const std::unique_ptr<Player> player = make_player(spec, domain);
  if (is_evolved) return with_setting(spec, "solver", "true");
  const auto* search = dynamic_cast<const MctsPlayer*>(player.get());
  return search != nullptr && search->settings().solver ? with_setting(spec, "lookout", "true")
                                                        : spec;
}

Recipe recipe_for(std::string_view spec, const FormulaFiles& files) {
  Recipe recipe{std::string(spec), {}, {}};
  for (const auto& file : files) {
    if (spec.find(file.first) != std::string_view::npos) recipe.files.insert(file);
  }
  return recipe;
}

std::unique_ptr<Player> make_player(std::string_view spec, const Domain& domain) {
  FormulaFiles files;
  return make_player(spec, domain, files);
}

std::vector<Option> preset_options(const Preset& preset, const Domain& domain) {
  const Options options;
  FormulaFiles files;
  read_from(preset, options);
  read_player(preset, options, preset.needs_formula(), domain, files);
  if (preset.takes_formula()) read_level(options);
  return options.known();
}

}  // namespace evomcts
