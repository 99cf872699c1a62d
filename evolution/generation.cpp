#include "evolution/generation.hpp"

#include <algorithm>
#include <chrono>

#include "arena/match.hpp"
#include "evolution/fitness.hpp"
#include "evolution/learning_steps.hpp"
#include "evolution/statistics.hpp"
#include "evolution/teacher.hpp"

namespace evomcts {
namespace {

MatchResult benchmark(const Experiment& experiment, const gp::Genome& genome, int games,
                      Random random, const Control& control) {
  return play_match(experiment.domain(), *experiment.player(genome), experiment.opponent(),
                    {games, experiment.opening, random}, control);
}

std::vector<gp::Genome> next_population(const Experiment& experiment, const RunState& state,
                                        Random random, std::vector<gp::Birth>& births) {
  if (state.population.empty()) {
    auto first = gp::ramped_population(experiment.primitives(), experiment.breeding,
                                       experiment.population, 1, random);
    std::ranges::copy(experiment.founders, first.begin());
    return first;
  }
  std::vector<gp::Genome> population;
  const std::vector<int> best_first = ranking(state.fitness);
  for (const int elite : std::span(best_first).first(experiment.elitism)) {
    population.push_back(state.population[elite]);
    births.push_back({.parent = elite});
  }
  for (gp::Offspring& offspring :
       gp::breed(experiment.primitives(), experiment.breeding, state.population, state.fitness,
                 experiment.population - experiment.elitism, random)) {
    population.push_back(std::move(offspring.genome));
    births.push_back(offspring.birth);
  }
  return population;
}

/// Adds up the teacher's points, those from games, and the charge for cost.
Fitness judge(const Experiment& experiment, RunState& state, std::span<gp::Genome> population,
              Random random, const Control& control) {
  std::vector<double> taught(population.size());
  bool new_lessons = false;
  double teachers_share = 0;
  if (experiment.teacher.games > 0) {
    const int generation = lessons_generation(experiment.teacher, state.generation());
    if (!state.lessons || state.lessons->generation != generation) {
      teachers_share = experiment.games_each() > 0 ? 0.5 : 1;
      state.lessons = std::make_shared<Lessons>(give_lessons(
          experiment, std::span(state.history).first(generation), control.part(0, teachers_share)));
    }
    new_lessons = generation == state.generation();
    taught = tune_and_score(experiment, *state.lessons, population, control.stop);
  }
  Fitness fitness = evaluate(experiment, population, state.history, random,
                             control.part(teachers_share, 1 - teachers_share));
  if (new_lessons) {
    fitness.games += experiment.teacher.games;
    fitness.effort += state.lessons->effort;
  }
  const gp::PrimitiveSet& primitives = experiment.primitives();
  for (std::size_t i = 0; i < population.size(); ++i) {
    const int cost = gp::cost_of(
        gp::compile(gp::tree_for(gp::Role::Policy, population[i]), primitives), primitives);
    fitness.points[i] += taught[i] - experiment.cost_points * cost;
  }
  return fitness;
}

}  // namespace

void add_generation(const Experiment& experiment, RunState& state, const Control& control) {
  if (experiment.plan) return add_learning_generation(experiment, state, control);
  const auto start = std::chrono::steady_clock::now();
  const Random random = Random(experiment.seed).at("generation").at(state.generation() + 1);

  Generation record;
  auto population = next_population(experiment, state, random.at("breeding"), record.births);
  const Fitness fitness = judge(experiment, state, population, random, control);
  record.best_index = ranking(fitness.points).front();
  record.best = population[record.best_index];
  const int games = experiment.benchmark.games > 0 ? experiment.benchmark.generation_games : 0;
  const Tally tally =
      benchmark(experiment, record.best, games, random.at("benchmark"), control.part(1, 0)).tally;

  state.population = std::move(population);
  state.fitness = fitness.points;
  state.history.push_back(std::move(record));
  state.finale.reset();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  state.history.back().statistics =
      statistics(state, experiment.primitives(), fitness, tally, elapsed.count());
}

void add_finale(const Experiment& experiment, RunState& state, const Control& control) {
  if (experiment.plan) return add_learning_finale(experiment, state, control);
  Finale finale{state.generation(), {}};
  if (experiment.benchmark.games > 0) {
    constexpr double kPlayOffShare = 0.8;
    const Random random = Random(experiment.seed).at("finale").at(state.generation());
    std::vector<gp::Genome> contenders;
    contenders.reserve(state.history.size());
    for (const Generation& generation : state.history) contenders.push_back(generation.best);
    const int winner =
        play_off(experiment, contenders, random.at("play-off"), control.part(0, kPlayOffShare));
    const MatchResult result =
        benchmark(experiment, contenders[winner], experiment.benchmark.games,
                  random.at("benchmark"), control.part(kPlayOffShare, 1 - kPlayOffShare));
    finale = {winner + 1,
              result.tally,
              {result.efforts[0].seconds_a_move(), result.efforts[1].seconds_a_move()}};
  }
  state.finale = finale;
}

}  // namespace evomcts
