#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/report/pages.hpp"
#include "games/rules/picture/painter.hpp"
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

/// For each kind and cell: what that kind there adds to the sum, beside an empty cell, on average
/// over these positions.
Json pieces_json(const value::Network& network, std::vector<Sources> positions) {
  constexpr int kMostKinds = 16;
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

/// The champion or its baseline, with at most so many seconds' worth of its budget. A report must
/// not take long, whatever time the champion is bred for.
std::unique_ptr<Player> hasty_player(const learning::SelfPlay& run, bool is_champion,
                                     double seconds, double variety = 0) {
  const learning::Finalists finalists = run.finalists();
  const double nodes = std::min(1.0, seconds / run.settings().think) *
                       static_cast<double>(finalists.nodes[is_champion ? 0 : 1]);
  const PlayerSpec spec =
      is_champion ? finalists.champion.with("variety", variety) : finalists.baseline;
  return learning::player_with(spec.with_nodes(1 + std::llround(nodes)),
                               is_champion ? finalists.network : nullptr, run.config().domain());
}

Json balance_of(const learning::SelfPlay& run, const GameRecord& sample, const Control& control) {
  constexpr double kThink = 0.0005;
  constexpr double kSeconds = 4;
  const Domain& domain = run.config().domain();
  const double think = std::min(kThink, run.settings().think);
  const auto player = hasty_player(run, true, think, domain.start->can_guess() ? 0 : 0.05);
  const auto moves = static_cast<double>(1 + sample.total_effort().moves);
  return self_match_json(domain, run.settings().seed, *player, kSeconds / (think * moves), control);
}

/// The board that the value reads, as the first seat sees it.
Json board_json(const Position& start, const GameDescription& game) {
  Painter painter(start, Side::First);
  Json json{{"rows", game.rows},
            {"columns", game.columns},
            {"shapes", Json::array()},
            {"kinds", Json::array()}};
  for (const evomcts_shape& shape : painter.board()) json["shapes"].push_back(shape_json(shape));
  for (int kind = 0; kind < game.kinds; ++kind)
    json["kinds"].push_back({{"name", game.kind_name(kind)}, {"colour", painter.colour_of(kind)}});
  return json;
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

Json learning_json(const learning::SelfPlay& run, const Control& control) {
  constexpr double kLongestThink = 0.01;
  const learning::Model model = run.champions_model();
  const value::FeatureSet& feature_set = *model.feature_set;
  const learning::NetworkPtr network = model.network();
  const GameRecord game = sample_game(run.config().domain(), run.settings().seed,
                                      *hasty_player(run, true, kLongestThink),
                                      *hasty_player(run, false, kLongestThink));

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

  const Overview words = run.overview();
  Json data = run_json(run, game);
  data.update(
      {{"about", fmt::format("{} {} {}", words.champion,
                             run.finale() ? run.finale()->describe_timing() : "", words.trend)},
       {"text", model.deep ? "" : describe(model.terms(), feature_set)},
       {"valued_side", run.valued_side()},
       {"board", board_json(*run.config().domain().start, feature_set.game)},
       {"balance", balance_of(run, game, control)},
       {"readable", readable_json(run.finalists())},
       {"programs", programs_json(*network)},
       {"pieces", pieces_json(*network, positions)},
       {"values", values}});
  return data;
}

}  // namespace evomcts::cli
