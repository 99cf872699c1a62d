#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/report/pages.hpp"
#include "mcts/value/language.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts::cli {
namespace {

using Sources = std::vector<std::uint8_t>;

double in_units(double weight) { return std::round(1000 * weight / value::kWeightUnit) / 1000; }

/// Its cells, each with the kind that it asks for or else -1.
Json term_json(const value::Term& term, const value::FeatureSet& feature_set) {
  Json cells = Json::array();
  for (std::size_t i = 0; i < term.inputs.size(); ++i) {
    const value::Input input = term.inputs[i];
    if (!feature_set.is_cell(input)) continue;
    const bool asks = !term.wanted.empty() && !feature_set.is_mark(input);
    cells.push_back({input.source % feature_set.cells(), asks ? term.wanted[i] : -1});
  }
  return {{"text", describe(term, feature_set)},
          {"factor", term.factor},
          {"slides", term.slides()},
          {"cells", cells}};
}

/// The tables whose values vary most over these positions, as grids: the first half of the inputs
/// across, and the rest down. Of a tiled term, the mean of its tables.
Json tables_json(const learning::Model& model, const value::Network& network,
                 const std::vector<Sources>& positions) {
  constexpr std::size_t kShown = 8;
  constexpr int kMostEntries = 1024;
  std::vector<std::pair<double, const value::Network::Part*>> ranked;
  for (const value::Network::Part& part : network.parts()) {
    if (part.layout->term.is_layer()) continue;
    if (part.layout->entries > kMostEntries || part.layout->entries < 2) continue;
    const value::Network alone(model.feature_set, {part});
    double sum = 0;
    double squares = 0;
    for (const Sources& position : positions) {
      const double value = alone.sum_of(position);
      sum += value;
      squares += value * value;
    }
    ranked.emplace_back(squares - sum * sum / std::max<double>(1, positions.size()), &part);
  }
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& one) { return one.first; });
  ranked.resize(std::min(ranked.size(), kShown));

  Json tables = Json::array();
  for (const auto& [variance, part] : ranked) {
    const value::Layout& layout = *part->layout;
    std::vector<double> means(layout.entries);
    for (int i = 0; i < layout.weights(); ++i) means[i % layout.entries] += part->weights[i];
    for (double& mean : means) mean = in_units(mean / layout.tables);
    const std::size_t across = (layout.strides.size() + 1) / 2;
    Json table = term_json(layout.term, *model.feature_set);
    table["width"] = across < layout.strides.size() ? layout.strides[across] : layout.entries;
    table["weights"] = means;
    tables.push_back(std::move(table));
  }
  return tables;
}

/// For each kind and cell: what that kind there adds to the sum, beside an empty cell, on average
/// over these positions.
Json pieces_json(const value::Network& network, std::vector<Sources> positions) {
  constexpr int kMostKinds = 13;
  const GameDescription& game = network.feature_set().game;
  if (network.shape()) return Json::array();
  std::vector worth(std::min(game.kinds, kMostKinds), std::vector<double>(game.cells()));
  for (Sources& position : positions) {
    for (int cell = 0; cell < game.cells(); ++cell) {
      const std::uint8_t real = position[cell];
      for (std::size_t kind = 0; kind < worth.size(); ++kind) {
        position[cell] = kind;
        worth[kind][cell] += network.sum_of(position);
      }
      position[cell] = real;
    }
  }
  Json pieces = Json::array();
  for (std::size_t kind = 1; game.cells() > 0 && kind < worth.size(); ++kind) {
    for (int cell = 0; cell < game.cells(); ++cell) {
      worth[kind][cell] =
          in_units((worth[kind][cell] - worth[0][cell]) / std::max<double>(1, positions.size()));
    }
    pieces.push_back({{"kind", game.kind_name(static_cast<int>(kind))}, {"worth", worth[kind]}});
  }
  return pieces;
}

Json programs_json(const value::Network& network) {
  Json programs = Json::array();
  const auto add = [&](const gp::Tree& tree, const std::string& use) {
    const value::SetLanguage language(network.feature_set().game);
    programs.push_back(
        {{"use", use}, {"words", in_words(tree, language)}, {"formula", language.text_of(tree)}});
  };
  for (const gp::Tree& tree : network.feature_set().program.trees)
    add(tree, fmt::format("The value's Program({})", programs.size()));
  const auto& policy = network.policy();
  for (int set = 0; policy && set < std::ssize(policy->shape().program.trees); ++set) {
    const std::string effect = policy->effect_of(set);
    add(policy->shape().program.trees[set],
        "A move's odds: " + (effect.empty() ? "hardly changed" : effect));
  }
  return programs;
}

GameRecord game_against_baseline(const learning::SelfPlay& run) {
  // A report must not take long, whatever time the champion is bred for.
  constexpr double kLongestThink = 0.01;
  const double share = std::min(1.0, kLongestThink / run.settings().think);
  const Domain& domain = run.config().domain();
  const auto player = [&](const PlayerSpec& spec, std::uint64_t nodes,
                          const learning::NetworkPtr& network) {
    return learning::player_with(
        spec.with_nodes(1 + std::llround(share * static_cast<double>(nodes))), network, domain);
  };
  const learning::Finalists finalists = run.finalists();
  return sample_game(domain, run.settings().seed,
                     *player(finalists.champion, finalists.nodes[0], finalists.network),
                     *player(finalists.baseline, finalists.nodes[1], nullptr));
}

Json readable_json(const learning::Finalists& finalists) {
  if (!finalists.readable) return {};
  Json terms = Json::array();
  for (const value::Term& term : finalists.readable->terms())
    terms.push_back(term_json(term, finalists.readable->feature_set()));
  const auto [lead, low, high] = finalists.readable_lead.estimate();
  return {{"terms", terms}, {"lead", lead}, {"low", low}, {"high", high}};
}

}  // namespace

Json learning_json(const learning::SelfPlay& run) {
  const learning::Model model = run.champions_model();
  const value::FeatureSet& feature_set = *model.feature_set;
  const learning::NetworkPtr network = model.network();
  const GameRecord game = game_against_baseline(run);

  constexpr std::size_t kPositions = 16;
  std::vector<Sources> positions;
  Json values = Json::array();
  value::Valuer valuer(*network);
  value::Reader reader(feature_set);
  const std::unique_ptr<Position> position = run.config().domain().start->clone();
  for (std::size_t ply = 0; ply < game.moves.size(); position->play(game.moves[ply++])) {
    values.push_back((1 + valuer.value(*position, position->move_count(), Side::First)) / 2);
    if (ply * kPositions >= positions.size() * game.moves.size()) {
      reader.read(*position, Side::First, positions.emplace_back(feature_set.sources()));
    }
  }
  values.push_back(game.points(Side::First));

  Json kinds = Json::array();
  for (int kind = 0; kind < feature_set.game.kinds; ++kind)
    kinds.push_back(feature_set.game.kind_name(kind));
  const Overview words = run.overview();
  Json data = run_json(run, game);
  data.update(
      {{"about", fmt::format("{} {} {}", words.champion,
                             run.finale() ? run.finale()->describe_timing() : "", words.trend)},
       {"text", model.deep ? "" : describe(model.terms(), feature_set)},
       {"valued_side", run.valued_side()},
       {"board",
        {{"rows", feature_set.game.rows},
         {"columns", feature_set.game.columns},
         {"hexes", feature_set.game.grid == GameDescription::Grid::Hexes},
         {"kinds", kinds}}},
       {"readable", readable_json(run.finalists())},
       {"programs", programs_json(*network)},
       {"pieces", pieces_json(*network, positions)},
       {"tables", tables_json(model, *network, positions)},
       {"values", values}});
  return data;
}

}  // namespace evomcts::cli
