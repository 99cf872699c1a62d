#include "arena/players/player_settings.hpp"

#include <algorithm>
#include <filesystem>

#include "arena/players/minimax_player.hpp"
#include "base/error.hpp"
#include "base/shipped.hpp"
#include "base/text.hpp"
#include "mcts/lockstep.hpp"

namespace evomcts {
namespace {

using Network = std::shared_ptr<const value::Network>;
using mcts::PlayoutPolicy;

void require(Heuristic heuristic, const Domain& domain, const Options& options,
             std::string_view key) {
  if (domain.start->has(heuristic)) return;
  options.refuse(key, fmt::format("needs the heuristic '{}', which this game lacks",
                                  heuristic_names()[static_cast<int>(heuristic)]));
}

/// Where two players' results are not opposed, a minimax plays for the higher one.
void require_two_sides_or_one(const Preset& preset, const Domain& domain) {
  const Contest contest = domain.start->contest();
  if (contest.is_open_to_two() ||
      (contest.has_one_value() && preset.family == Preset::Family::Minimax))
    return;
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

mcts::SearchSettings read_mcts(Options options, bool evolved, const Domain& domain,
                               FormulaFiles& files, const Network& network) {
  mcts::SearchSettings settings;
  settings.network = network;
  settings.contest = domain.start->contest();
  settings.read(options);

  std::string list;
  options.read("playout", list,
               "policies joined by +: random, mast, a heuristic, a formula's path, or all");
  settings.policies = parse_policies(list, options, domain, files);
  if (!settings.plays_out() && !settings.policies.empty()) {
    options.refuse("playout", "needs playouts: set mix above 0");
  }
  if (settings.kernel.sharpness > 0) {
    if (evolved || !settings.policies.empty())
      options.refuse("sharpness", "must be 0 beside another policy for the playouts");
    settings.policies.push_back({PlayoutPolicy::Kind::Learnt,
                                 {},
                                 1,
                                 {},
                                 "learnt",
                                 network->policy(),
                                 settings.kernel.sharpness});
  }
  settings.read_mast(options);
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
  if (evolved) {
    // The best of one candidate is a random move.
    const auto kind = candidates > 1 ? PlayoutPolicy::Kind::Evolved : PlayoutPolicy::Kind::Random;
    settings.policies.push_back({kind, nullptr, candidates, {}, "evolved"});
  }
  if (settings.policies.empty()) settings.policies.emplace_back();
  settings.read_regret(options);
  return settings;
}

/// Fills or drops the last policy, which read_mcts() has left open.
void set_policy(mcts::SearchSettings& settings, const std::shared_ptr<const gp::Program>& policy) {
  if (policy) {
    settings.policies.back().program = policy;
    if (settings.selection.ranks_moves()) settings.prior = policy;
    return;
  }
  settings.policies.pop_back();
  if (settings.policies.empty()) settings.policies.emplace_back();
  settings.selection.prior = settings.selection.widening = 0;
}

MinimaxSettings read_minimax(const Options& options, const Domain& domain, const Network& network) {
  MinimaxSettings settings;
  settings.network = network;
  settings.contest = domain.start->contest();
  settings.read(options);
  require(settings.heuristic, domain, options, "heuristic");
  return settings;
}

std::string read_from(const Preset& preset, Options options) {
  std::string path;
  if (!preset.takes_formula()) return path;
  options.read("from", path, "an evolved formula: a run folder, a file or an exported library");
  return path;
}

/// In some games a formula gives a move's merit, which says nothing of how the position stands. So
/// a minimax can use it at depth 1, and deeper only if the formula was evolved for that.
void require_position_values(const MinimaxSettings& minimax, const LoadedFormula& formula,
                             const Options& options, const Domain& domain) {
  if (!formula.program || formula.network || !domain.start->views_moves() || minimax.depth == 1)
    return;
  if (!formula.player.empty() &&
      PlayerSpec(formula.player).preset().family == Preset::Family::Minimax) {
    return;
  }
  options.refuse("from",
                 "names a formula that rates moves in this game, and a search of more than "
                 "one move needs values of positions. Use greedy or evo with it, or give a "
                 "run of self-play");
}

/// `place` names the formula in messages.
PlayerSettings read_with(const PlayerSpec& spec, const LoadedFormula& formula,
                         const std::string& place, const Domain& domain, FormulaFiles& files) {
  const Preset& named = spec.preset();
  const bool as_found = named.needs_formula() && formula.is_whole_champion;
  const Preset preset = as_found && !formula.player.empty()
                            ? at_place(place, [&] { return PlayerSpec(formula.player).preset(); })
                            : named;
  if (!preset.takes_formula() && as_found) throw InputError(place, "a champion must be a search");
  Options options = spec.options();
  read_from(named, options);
  options = options.with_defaults(formula.defaults_for(preset.name, place));
  if (preset.family != named.family) options = as_minimax(options);

  const bool lacks_formula = named.needs_formula() && !as_found && !formula.program;
  PlayerSettings settings = read_family(preset, options, formula.program || lacks_formula, domain,
                                        files, formula.network);
  if (preset.takes_formula()) {
    settings.level = read_level(options);
    settings.variety = read_variety(options);
  }
  options.refuse_unknown();
  if (lacks_formula) throw InputError(spec.place(), "needs a formula, as in evo:from=PATH");
  return formula.program ? settings.with_policy(formula.program) : settings;
}

}  // namespace

PlayerSettings PlayerSettings::with_policy(const std::shared_ptr<const gp::Program>& policy) const {
  PlayerSettings settings = *this;
  if (search() != nullptr) set_policy(std::get<mcts::SearchSettings>(settings.family), policy);
  if (minimax() != nullptr) std::get<MinimaxSettings>(settings.family).program = policy;
  return settings;
}

PlayerSettings read_settings(const PlayerSpec& spec, const Domain& domain, FormulaFiles& files,
                             bool is_stored) {
  const std::string from = read_from(spec.preset(), spec.options());
  // A stored run brings its files along.
  is_stored = is_stored || files.contains(from);
  const LoadedFormula formula =
      from.empty() ? LoadedFormula() : load_formula(from, *domain.start, files);
  PlayerSettings settings = read_with(spec, formula, from, domain, files);
  if (!is_stored && settings.minimax() != nullptr && settings.level == kTopLevel) {
    require_position_values(*settings.minimax(), formula, spec.options(), domain);
  }
  settings.recipe = recipe_for(spec.text(), files);
  return settings;
}

PlayerSettings read_settings(const PlayerSpec& spec, const Domain& domain,
                             const LoadedFormula& formula, FormulaFiles& files) {
  return read_with(spec, formula, "the formula", domain, files);
}

PlayerSettings read_settings(const Recipe& recipe, const Domain& domain) {
  const PlayerSpec spec(recipe.spec);
  FormulaFiles files = recipe.files;
  PlayerSettings settings;
  if (!recipe.formula) {
    settings = read_settings(spec, domain, files);
  } else if (recipe.formula->empty()) {
    settings = read_family(spec.preset(), spec.options(), true, domain, files).with_policy(nullptr);
  } else {
    const LoadedFormula formula = parse_formula_file(*recipe.formula, *domain.start, "the formula");
    settings = read_settings(spec, domain, formula, files);
  }
  settings.recipe = recipe;
  return settings;
}

PlayerSettings read_family(const Preset& preset, const Options& options, bool evolved,
                           const Domain& domain, FormulaFiles& files, const Network& network) {
  if (preset.family == Preset::Family::Minimax || preset.family == Preset::Family::Engine)
    require_two_sides_or_one(preset, domain);
  const Options filled =
      options.with_defaults(parse_settings(preset.settings, std::string(preset.name)));
  switch (preset.family) {
    case Preset::Family::Mcts: return {read_mcts(filled, evolved, domain, files, network)};
    case Preset::Family::Minimax: return {read_minimax(filled, domain, network)};
    case Preset::Family::Engine: return {read_engine_settings(filled)};
    case Preset::Family::Bot: return {read_bot_settings(filled, files)};
    case Preset::Family::Random: break;
  }
  return {};
}

Recipe recipe_for(std::string_view spec, const FormulaFiles& files) {
  Recipe recipe{std::string(spec), {}, {}};
  for (const auto& file : files) {
    if (spec.find(file.first) != std::string_view::npos) recipe.files.insert(file);
  }
  return recipe;
}

std::vector<Option> preset_options(const Preset& preset, const Domain& domain) {
  const Options options;
  FormulaFiles files;
  read_from(preset, options);
  read_family(preset, options, preset.needs_formula(), domain, files);
  if (preset.takes_formula()) {
    read_level(options);
    read_variety(options);
  }
  return options.known();
}

}  // namespace evomcts
