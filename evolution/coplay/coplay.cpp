#include "evolution/coplay/coplay.hpp"

#include <algorithm>

#include "evolution/coplay/fitness.hpp"
#include "evolution/coplay/statistics.hpp"
#include "evolution/coplay/teacher.hpp"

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

/// Adds up the teacher's points, those from games, and the penalty for cost.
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
  const auto start = TimeBudget::Clock::now();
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
  state.history.back().statistics =
      statistics(state, experiment.primitives(), fitness, tally, TimeBudget::since(start));
}

void add_finale(const Experiment& experiment, RunState& state, const Control& control) {
  if (experiment.benchmark.games == 0) {
    state.finale = Finale{state.generation(), {}};
    return;
  }
  constexpr double kPlayOffShare = 0.8;
  const Random random = Random(experiment.seed).at("finale").at(state.generation());
  std::vector<gp::Genome> contenders(state.history.size());
  std::ranges::transform(state.history, contenders.begin(), &Generation::best);
  const int winner =
      play_off(experiment, contenders, random.at("play-off"), control.part(0, kPlayOffShare));
  state.finale =
      Finale::of(winner + 1,
                 benchmark(experiment, contenders[winner], experiment.benchmark.games,
                           random.at("benchmark"), control.part(kPlayOffShare, 1 - kPlayOffShare)));
}

void CoPlay::set_generations(int generations) {
  experiment.generations = generations;
  experiment.revise();
  if (generations > generation()) state.finale.reset();
}

void CoPlay::add_generation(const Control& control) {
  evomcts::add_generation(experiment, state, control);
}

void CoPlay::add_finale(const Control& control, const Sitting& sitting) {
  if (experiment.benchmark.games > 0)
    sitting.say("Play-off among the generations' best, and benchmark");
  evomcts::add_finale(experiment, state, control);
}

std::string CoPlay::describe_last_generation() const {
  return summary(state.history.back().statistics);
}

// About three rounds of play-off, and the benchmark.
double CoPlay::work_in_finale() const { return experiment.benchmark.games > 0 ? 4 : 0; }

Method::Forecast CoPlay::forecast() const {
  // Enough generations to hold one round of a teacher's games.
  const double next =
      seconds_at_pace_of(experiment.teacher.games > 0 ? experiment.teacher.period : 10);
  return {next, work_in_finale() * next};
}

}  // namespace evomcts
