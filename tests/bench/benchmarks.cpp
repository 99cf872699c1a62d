#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "arena/catalogue/catalogue.hpp"
#include "gp/breeding/breeding.hpp"
#include "gp/text/text.hpp"
#include "mcts/lockstep.hpp"

namespace evomcts {
namespace {

using benchmark::Counter;
using mcts::PlayoutPolicy;

/// As many as an individual has games in a paper-size generation.
constexpr int kLanes = 50;

std::vector<PlayoutPolicy> first_generation(const Domain& domain) {
  const gp::PrimitiveSet primitives = gp::playout_primitives(domain.start->features());
  std::vector<PlayoutPolicy> policies;
  for (const gp::Genome& genome : gp::ramped_population(primitives, {}, 20, 1, Random(1))) {
    auto program = std::make_shared<gp::Program>(gp::compile(genome.front(), primitives));
    policies.push_back({.kind = PlayoutPolicy::Kind::Evolved, .program = std::move(program)});
  }
  return policies;
}

/// After the chance events that set a game up.
std::unique_ptr<Position> first_decision(const Domain& domain, Random random) {
  std::unique_ptr<Position> position = domain.start->clone();
  while (position->chance_to_move()) position->play(position->pick(random).move);
  return position;
}

/// Whole games from the start, under each policy in turn. `candidate` is the time for each move
/// that is tried.
void playouts(benchmark::State& state, const Domain& domain,
              const std::vector<PlayoutPolicy>& policies, bool scalar) {
  std::vector<mcts::Leaf> leaves(kLanes);
  std::vector<mcts::Leaf*> batch;
  for (mcts::Leaf& leaf : leaves) {
    leaf.position = first_decision(domain, Random(batch.size()));
    batch.push_back(&leaf);
  }
  Random random;
  const auto run = [&](mcts::Playouts& playouts) {
    for (mcts::Leaf& leaf : leaves) leaf.random = random.fork();
    playouts.run(batch);
  };

  // Vector code does not count plies, so a sample of scalar games does.
  constexpr int kSamples = 4;
  double candidates = 0;
  std::vector<std::unique_ptr<mcts::Playouts>> timed;
  for (const PlayoutPolicy& policy : policies) {
    for (int sample = 0; sample < kSamples; ++sample) {
      run(*domain.make_playouts(policy, {.scalar = true}));
      for (const mcts::Leaf& leaf : leaves) {
        candidates += leaf.plies * (policy.program ? policy.candidates : 1);
      }
    }
    timed.push_back(domain.make_playouts(policy, {.scalar = scalar}));
  }

  for ([[maybe_unused]] const auto iteration : state) {
    for (const auto& playouts : timed) run(*playouts);
  }
  state.counters["games"] = Counter(kLanes * policies.size(), Counter::kIsIterationInvariantRate);
  state.counters["candidate"] =
      Counter(candidates / kSamples, Counter::kIsIterationInvariantRate | Counter::kInvert);
}

/// One search alone, from the start.
void search(benchmark::State& state, const Domain& domain, const mcts::SearchSettings& settings) {
  Random random;
  for ([[maybe_unused]] const auto iteration : state) {
    const auto root = first_decision(domain, random.fork());
    mcts::Tree tree;
    mcts::Search search(settings, *root, tree, random);
    mcts::run_in_lockstep({&search, 1}, settings, domain);
  }
  state.counters["simulations"] = Counter(settings.playouts, Counter::kIsIterationInvariantRate);
}

void register_game(const std::string& game) {
  const Domain domain = make_game(builtin_games(), game);
  const auto add_playouts = [&](const std::string& name, const auto& policies, bool scalar) {
    benchmark::RegisterBenchmark((name + "/" + game).c_str(), playouts, domain, policies, scalar);
  };
  const std::vector<PlayoutPolicy> random(1);
  add_playouts("random", random, false);
  add_playouts("evolved", first_generation(domain), false);
  if (domain.gains_from_batches(random.front(), {})) {
    add_playouts("random-scalar", random, true);
    add_playouts("evolved-scalar", first_generation(domain), true);
  }

  mcts::SearchSettings settings;
  settings.playouts = 10'000;
  settings.cutoff = game == "chess" ? 100 : 0;
  const auto add_searches = [&](const std::string& name) {
    for (const int leaves : {1, 32}) {
      settings.leaves = leaves;
      if (leaves > 1 && !mcts::gains_from_batches(settings, domain)) continue;
      const std::string title = fmt::format("{}{}/{}", name, leaves > 1 ? "-leaves" : "", game);
      benchmark::RegisterBenchmark(title.c_str(), search, domain, settings);
    }
  };
  add_searches("search");
  if (game != "reversi") return;
  const gp::PrimitiveSet primitives = gp::playout_primitives(domain.start->features());
  const gp::Tree tree = gp::parse("Plus(Mobility, 9*CornerCount)", primitives, "benchmark");
  settings.policies = {
      {PlayoutPolicy::Kind::Evolved, std::make_shared<gp::Program>(gp::compile(tree, primitives))}};
  add_searches("evolved-search");
}

}  // namespace
}  // namespace evomcts

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  for (const char* game :
       {"reversi", "reversi:size=10", "reversi-plus", "dodgem", "hex:size=6", "hex:size=11",
        "connect4", "chess", "carcassonne", "cotg:units=8", "microrts:units=8"}) {
    evomcts::register_game(game);
  }
  benchmark::RunSpecifiedBenchmarks();
}
