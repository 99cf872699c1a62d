// A perceptron's inference and fitting in backgammon, with vector code and with its plain twin,
// beside GNU Backgammon.
#include <benchmark/benchmark.h>
#include <tbb/global_control.h>

#include <regex>

#include "base/process.hpp"
#include "base/simd.hpp"
#include "evolution/selfplay/costs.hpp"
#include "evolution/selfplay/deep/fitter.hpp"
#include "evolution/selfplay/deep/quick_games.hpp"
#include "mcts/value/valuer.hpp"

namespace evomcts {
namespace {

using benchmark::Counter;
namespace kernel = value::kernel;

/// A value that has learnt a little, so that the usual share of its neurons is on.
struct Backgammon {
  explicit Backgammon(bool with_vectors) {
    settings.selfplay = {.nodes = 200'000, .simulations = 1, .position_cost = 100};
    measure_selfplay(settings, domain);
    learner = first_learner(domain, settings);
    for (int generation = 0; generation < 3; ++generation)
      learn(learner, generation, domain, settings, {});
    network = learner.model.network();
    if (!with_vectors) use_simd_target(simd_targets().back());
  }
  Backgammon(const Backgammon&) = delete;
  Backgammon& operator=(const Backgammon&) = delete;
  ~Backgammon() { use_simd_target(usual); }

  [[nodiscard]] learning::Experience play(int games) const {
    return play_quick_games(games, *domain.start, *network, settings, Random());
  }

  std::string usual = simd_target();
  Domain domain = make_game(builtin_games(), EVOMCTS_ROOT "/examples/backgammon.c");
  learning::SelfPlaySettings settings;
  learning::Learner learner;
  learning::NetworkPtr network;
};

/// The layers alone, with four inputs changed. `products` counts those of the second layer.
void layers(benchmark::State& state) {
  const Backgammon game(state.range(0) != 0);
  value::Valuer valuer(*game.network);
  kernel::Valuer* own = valuer.get();
  for (int cell = 0; cell < 4; ++cell) own->changes[cell] = {cell, 1, 2};
  for ([[maybe_unused]] const auto iteration : state) {
    perceive(own, kernel::ForValue, own->views, own->changes + 4);
    benchmark::DoNotOptimize(deep_sum(own, 0));
  }
  state.counters["positions"] = Counter(1, Counter::kIsIterationInvariantRate);
  state.counters["products"] =
      Counter(+kernel::FirstLayer * +kernel::SecondLayer, Counter::kIsIterationInvariantRate);
}

/// With the game's own work.
void quick_games(benchmark::State& state) {
  constexpr int kGames = 50;
  const Backgammon game(state.range(0) != 0);
  double positions = 0;
  for ([[maybe_unused]] const auto iteration : state) positions += game.play(kGames).counts.nodes;
  state.counters["positions"] = Counter(positions, Counter::kIsRate);
  state.counters["games"] = Counter(kGames, Counter::kIsIterationInvariantRate);
}

void fitting(benchmark::State& state) {
  Backgammon game(state.range(0) != 0);
  const learning::Experience experience = game.play(200);
  std::vector<learning::Example> examples(experience.values.size());
  for (std::size_t i = 0; i < examples.size(); ++i) examples[i] = experience.examples[0][i];
  Random().shuffle(examples);
  learning::DeepModel model(*game.network);
  const Team alone;
  const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
  learning::Fitter fitter(model.perceptrons[0], *model.shape, alone);
  const std::array<std::vector<learning::Example>, 2> shards{examples, examples};
  for ([[maybe_unused]] const auto iteration : state) fitter.fit(shards, 1e-5F);
  state.counters["positions"] = Counter(2 * examples.size(), Counter::kIsIterationInvariantRate);
}

/// By its own timing of its nets in random positions, if it is in PATH.
void gnubg(benchmark::State& state) {
  double positions = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    ChildProcess program({"sh", "-c", "printf 'set threads 1\\ncalibrate 100\\n' | gnubg -t -q -r"},
                         ChildProcess::Errors::Discarded);
    while (const std::optional<std::string> line = program.read_line()) {
      std::smatch found;
      if (std::regex_search(*line, found, std::regex("result: ([0-9]+)")))
        positions = std::stod(found[1]);
    }
  }
  state.counters["positions"] = positions;
  if (positions == 0) state.SkipWithError("gnubg did not answer");
}

BENCHMARK(layers)->Name("value/perceptron")->ArgName("vectors")->DenseRange(0, 1);
BENCHMARK(quick_games)->Name("value/quick-games")->ArgName("vectors")->DenseRange(0, 1);
BENCHMARK(fitting)->Name("value/fitting")->ArgName("vectors")->DenseRange(0, 1);
BENCHMARK(gnubg)->Name("value/gnubg")->Iterations(1);

}  // namespace
}  // namespace evomcts
