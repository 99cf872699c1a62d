#include <fmt/format.h>

#include "arena/json.hpp"
#include "arena/tournament/tournament.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "cli/report/answers.hpp"
#include "cli/report/assets.hpp"
#include "cli/report/pages.hpp"
#include "cli/runs.hpp"
#include "evolution/coplay/coplay.hpp"
#include "evolution/coplay/lineage.hpp"
#include "evolution/export/assets.hpp"
#include "evolution/export/joiner.hpp"
#include "gp/text/text.hpp"

namespace evomcts::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPage = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>evomcts report</title>
<style>{}{}</style>
<body>
<noscript>This page draws itself with JavaScript.</noscript>
<script type="application/json" id="data">{}</script>
<script>{}</script>
<script type="module">{}</script>
</body>
</html>
)";

/// All text goes in as data, which the scripts only ever set as text.
std::string page(const Json& data, std::string_view script) {
  std::string inert;
  for (const char letter : to_line(data)) inert += letter == '<' ? "\\u003c" : std::string{letter};
  return fmt::format(kPage, exporting::kAssets.at("picture.css"), assets::kStyle, inert,
                     assets::kChartLibrary,
                     exporting::joined_modules({exporting::kAssets.at("dom.mjs"),
                                                exporting::kAssets.at("picture.mjs"),
                                                assets::kGameScript, assets::kPageScript, script}));
}

Json tree_json(const gp::Tree& tree, const gp::PrimitiveSet& primitives) {
  const std::vector<bool> introns = gp::introns(tree, primitives);
  Json nodes = Json::array();
  for (int at = 0; at < tree.size(); ++at) {
    nodes.push_back({{"label", gp::to_text(tree[at], primitives)},
                     {"arity", tree[at].arity},
                     {"intron", introns[at]}});
  }
  return nodes;
}

Json ancestry_json(const RunState& state) {
  constexpr std::array kCrossovers{"", "one-way crossover", "two-way crossover"};
  constexpr std::array kMutations{"", "subtree mutation", "factor mutation", "insertion",
                                  "shrinking"};
  // Further back, only the main line is shown.
  constexpr int kDrawn = 30;
  Json ancestors = Json::array();
  for (const auto& [generation, index, birth, main_line] : ancestry(state)) {
    if (!main_line && generation <= state.champion_generation() - kDrawn) continue;
    Json entry{{"generation", generation}, {"index", index}, {"main", main_line}};
    if (birth) {
      entry.update({{"parent", birth->parent},
                    {"donor", birth->donor},
                    {"crossover", kCrossovers.at(static_cast<int>(birth->crossover))},
                    {"mutation", kMutations.at(static_cast<int>(birth->mutation))}});
    }
    ancestors.push_back(std::move(entry));
  }
  return ancestors;
}

Json coplay_json(const CoPlay& run, const Control& control) {
  constexpr double kPositions = 5e7;
  const Experiment& experiment = run.experiment;
  const gp::Genome& champion = run.state.champion();
  const Overview words = run.overview();
  const std::unique_ptr<Player> player = experiment.player(champion);
  const GameRecord game =
      sample_game(experiment.domain(), experiment.seed, *player, experiment.opponent());
  const Effort& effort = game.effort_of(0);
  const auto positions =
      static_cast<double>(1 + game.seats() * (effort.nodes + effort.playouts * game.moves.size()));
  Json data = run_json(run, game);
  data.update(
      {{"population", experiment.population},
       {"balance", self_match_json(experiment.domain(), experiment.seed, *player,
                                   kPositions / positions, control)},
       {"readable", words.readable},
       {"text", words.tree},
       {"tree", tree_json(gp::tree_for(gp::Role::Policy, champion), experiment.primitives())},
       {"ancestry", ancestry_json(run.state)}});
  return data;
}

Json tournament_json(const fs::path& folder) {
  const fs::path file = folder / "results.json";
  if (!fs::exists(file))
    throw InputError(folder.string(), "holds a tournament that has not ended yet");
  Json results = Json::parse(read_file(file), nullptr, false);
  if (!results.contains("players") || !results.contains("pairings")) {
    throw InputError(file.string(), "is damaged; run the tournament again, which replays no game");
  }
  results["config"] = read_text(folder / kTournamentFile);
  return results;
}

}  // namespace

void report(const Context& context) {
  const fs::path folder = context.arguments.path;
  // A shipped run's page goes into the working folder.
  fs::path out =
      fs::is_directory(folder) ? folder / "report.html" : fs::path(folder.filename() += ".html");
  if (!context.arguments.out.empty()) out = context.arguments.out;

  std::string html;
  if (fs::exists(folder / kTournamentFile)) {
    html = page(tournament_json(folder), assets::kTournamentScript);
  } else {
    const std::unique_ptr<Method> run = open_run(context, Purpose::Playing);
    if (run->generation() == 0) throw InputError(folder.string(), "has no generation yet");
    const auto* self_play = dynamic_cast<const learning::SelfPlay*>(run.get());
    Json data = self_play != nullptr
                    ? learning_json(*self_play, context.control)
                    : coplay_json(dynamic_cast<const CoPlay&>(*run), context.control);
    data.update(answers_json(*run, context.arguments.program, folder));
    html = page(data, self_play != nullptr ? assets::kLearningScript : assets::kRunScript);
  }
  // A link that came with the folder is not followed.
  context.arguments.out.empty() ? write_file(out, html) : write_output(out, html);
  if (!is_standard_output(out)) fmt::print("Wrote {}\n", out.string());
}

}  // namespace evomcts::cli
