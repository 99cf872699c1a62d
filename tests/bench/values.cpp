#include <benchmark/benchmark.h>

#include "base/simd.hpp"
#include "evolution/selfplay/learner.hpp"
#include "evolution/selfplay/own_games.hpp"
#include "mcts/lockstep.hpp"
#include "mcts/value/reader.hpp"

namespace evomcts {
namespace {

using benchmark::Counter;

/// A Reversi value with sensible weights, and the positions of some of its games.
struct Study {
  /// The first tree's tables on the board, which are read at 278 places, and so many layers.
  explicit Study(int layers) {
    learning::SelfPlaySettings plan;
    plan.selfplay = {.nodes = 1'000'000, .simulations = 6, .warm_up = 1, .position_cost = 100};
    plan.structure.share = 0;
    plan.policy.use = learning::SelfPlaySettings::Use::Never;
    plan.programs.choice = learning::ProgramChoice::None;
    learning::Learner learner = learning::first_learner(domain, plan);
    learning::Model& model = learner.model;
    std::erase_if(model.tables,
                  [](const learning::WeightTable& table) { return !table.is_tiled(); });
    const auto layout = std::make_shared<value::Layout>(
        value::Term{value::Term::Kind::Layer, {{model.feature_set->cells(), 2}}},
        *model.feature_set);
    for (int i = 0; i < layers; ++i) {
      model.tables.push_back(learning::new_layer(layout, *model.feature_set, Random(i)));
    }
    for (int generation = 0; generation < 3; ++generation)
      learn(learner, generation, domain, plan, {});
    network = model.network();

    const auto player = learning::player_with("uct:playouts=20", network, domain, false);
    learning::OwnGames games(*player, *domain.start, {6});
    learning::GameCounts counts;
    for (int number = 0; number < 4; ++number) {
      const GameRecord game = games.play(Random(number), counts);
      const std::unique_ptr<Position> position = domain.start->clone();
      for (const Move move : game.moves) {
        positions.push_back(position->clone());
        position->play(move);
      }
    }
  }

  Domain domain = make_game(builtin_games(), "reversi");
  learning::NetworkPtr network;
  std::vector<std::unique_ptr<Position>> positions;
};

/// `positions` counts those that were valued, and not those that a descent passed through.
void valued_search(benchmark::State& state) {
  const Study study(static_cast<int>(state.range(0)));
  const std::string usual = simd_target();
  if (state.range(2) == 0) use_simd_target(simd_targets().back());
  mcts::SearchSettings settings;
  settings.network = study.network;
  settings.read(Options());
  settings.playouts = static_cast<int>(state.range(1));
  value::Valuer valuer(*study.network);
  Random random;
  double valued = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    for (const auto& position : study.positions) {
      mcts::Tree tree;
      mcts::Search search(settings, *position, tree, random, &valuer);
      mcts::run_in_lockstep({&search, 1}, settings, study.domain);
      valued += static_cast<double>(tree.nodes().size() - 1);
    }
  }
  state.counters["positions"] = Counter(valued, Counter::kIsRate);
  use_simd_target(usual);
}

/// The children of each position in turn, without a search: from what has changed, or afresh.
void valuing(benchmark::State& state) {
  const Study study(static_cast<int>(state.range(0)));
  std::vector<std::pair<std::unique_ptr<Position>, std::uint32_t>> children;
  std::vector<Move> moves;
  for (const auto& position : study.positions) {
    position->list_moves(moves);
    for (const Move move : moves) {
      std::unique_ptr<Position> child = position->clone();
      child->play(move);
      const std::uint32_t replies = child->move_count();
      children.emplace_back(std::move(child), replies);
    }
  }
  value::Valuer valuer(*study.network);
  value::Reader reader(study.network->feature_set());
  std::vector<std::uint8_t> sources(study.network->feature_set().sources());
  for ([[maybe_unused]] const auto iteration : state) {
    for (const auto& [child, replies] : children) {
      if (state.range(1) == 0) {
        benchmark::DoNotOptimize(valuer.sum(*child, replies, child->to_move()));
      } else {
        reader.read(*child, child->to_move(), sources);
        benchmark::DoNotOptimize(study.network->sum_of(sources));
      }
    }
  }
  state.counters["positions"] = Counter(children.size(), Counter::kIsIterationInvariantRate);
}

BENCHMARK(valued_search)
    ->Name("value/search")
    ->ArgNames({"layers", "simulations", "vectors"})
    ->Args({0, 100, 1})
    ->Args({0, 1000, 1})
    ->Args({4, 1000, 1})
    ->Args({4, 1000, 0});
BENCHMARK(valuing)
    ->Name("value/alone")
    ->ArgNames({"layers", "afresh"})
    ->ArgsProduct({{0, 4}, {0, 1}});

}  // namespace
}  // namespace evomcts
