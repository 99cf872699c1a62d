#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "arena/players/players.hpp"
#include "base/shipped.hpp"
#include "base/simd.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"

namespace evomcts::cli {
namespace {

void add_option(Rows& rows, const Option& option) {
  const bool has_choices = option.is_text && option.valid != "text";
  rows.push_back({"", option.key + "=" + option.value,
                  option.help + (has_choices ? " (" + option.valid + ")" : "")});
}

/// A family of terminals takes one row, that of its first member.
void add_terminals(Rows& rows, const std::vector<Feature>& features) {
  for (auto feature = features.begin(); feature != features.end(); ++feature) {
    const std::string family = feature->family();
    if (std::ranges::find(features, family, &Feature::family) != feature) continue;
    const auto others = std::ranges::count(features, family, &Feature::family) - 1;
    rows.push_back({"", feature->name, feature->kind == Feature::Kind::Flag ? "boolean" : "float",
                    feature->meaning + (others > 0 ? fmt::format(" (and {} more)", others) : "")});
  }
}

void list_games(const Catalogue& catalogue) {
  fmt::print("Games, as NAME or NAME:key=value,..., with their options and terminals\n");
  for (const GameEntry& game : catalogue) {
    const Options options;
    const Domain domain = game.make(options);
    Rows settings;
    Rows terminals;
    for (const Option& option : options.known()) add_option(settings, option);
    add_terminals(terminals, domain.start->features());
    if (primitives_of(*domain.start).grid().size() > 0) {
      terminals.push_back({"", "Count(PATTERN)", "float",
                           "a pattern's matches, if a config lists Count in primitives"});
    }
    fmt::print("\n  {}: {}\n{}{}", game.name, game.summary, table(settings, 3),
               table(terminals, 4));
  }
}

void list_family(Preset::Family family, const Domain& domain) {
  Rows names;
  Rows options;
  std::set<std::string> seen;
  for (const Preset& preset : presets()) {
    if (preset.family != family) continue;
    names.push_back(
        {std::string(preset.name), std::string(preset.summary), std::string(preset.settings)});
    for (const Option& option : preset_options(preset, domain)) {
      if (seen.insert(option.key).second) add_option(options, option);
    }
  }
  fmt::print("\n{}", table(names, 3));
  if (!options.empty()) fmt::print("\n  Options of these, with defaults:\n{}", table(options, 3));
}

}  // namespace

void list(const Context& context) {
  list_games(context.catalogue);
  fmt::print("\nPlayers, as NAME or NAME:key=value,..., with the options that each name presets\n");
  const Domain domain = context.catalogue.front().make(Options());
  for (const auto family : {Preset::Family::Random, Preset::Family::Minimax, Preset::Family::Mcts,
                            Preset::Family::Engine, Preset::Family::Bot}) {
    list_family(family, domain);
  }
  for (const auto& [kind, title] : {std::pair{Shipped::EvolutionConfig, "configs, for evolve"},
                                    {Shipped::Tournament, "tournaments"},
                                    {Shipped::Run, "champions, for from= and export"}}) {
    fmt::print("\nShipped {}:\n{}", title,
               wrapped(fmt::to_string(fmt::join(shipped_names(kind), " ")), 2));
  }
  fmt::print("\nInstruction sets of this CPU, for --simd: {}\n", fmt::join(simd_targets(), ", "));
}

}  // namespace evomcts::cli
