#include "evolution/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>

#include "arena/json.hpp"
#include "evolution/learning_steps.hpp"
#include "evolution/selfplay/costs.hpp"
#include "evolution/statistics.hpp"

namespace evomcts {
namespace {

constexpr int kMostGenerations = 1'000'000;

// The finale's shares of the time, as long as it has use for them.
constexpr double kMeasuringShare = 0.015;
constexpr double kRacesShare = 0.14;
constexpr double kReadableShare = 0.02;
constexpr double kVerdictShare = 0.1;
constexpr int kMostRaceGames = 600;
constexpr int kMostVerdictGames = 1000;

/// A long run's finale has enough games with smaller shares. This is the factor for them.
double thrift(double seconds) { return std::min(1.0, std::cbrt(60 / seconds)); }

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

int even(double games) {
  return 2 * static_cast<int>(std::lround(std::clamp(games / 2, 0.0, 5e5)));
}

/// CPU seconds for a game at the plan's time for a move.
double seconds_a_game(const Checkpoint& run) {
  return std::max(1.0, run.state.learnt->learner.moves_a_game) * run.experiment.plan->think;
}

}  // namespace

Schedule::Schedule(double seconds, Clock::time_point start, int ranks)
    : seconds_(seconds), start_(start), ranks_(ranks), first_cpu_(cpu_seconds()) {}

double Schedule::elapsed() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

double Schedule::cores() const {
  const std::chrono::duration<double> wall = Clock::now() - first_;
  return ranks_ * std::max(0.05, (cpu_seconds() - first_cpu_) / wall.count());
}

void Schedule::begin(Checkpoint& run) const {
  auto& [experiment, state] = run;
  if (experiment.plan) {
    learning::Plan& plan = *experiment.plan;
    learning::measure_selfplay(plan, experiment.domain());
    if (is_timed()) plan.costs = {};
  }
  if (is_timed()) state.finale.reset();
  experiment.revise(std::max(experiment.generations, state.generation() + (is_timed() ? 1 : 0)));
}

double Schedule::plan_finale(Checkpoint& run) const {
  if (!run.experiment.plan) return seconds_for_finale(run);
  learning::Plan& plan = *run.experiment.plan;
  const double cpu = thrift(seconds_) * seconds_ * cores();
  const double game = seconds_a_game(run);

  // Many quick games tell more than a few slow ones, but too quick a game is another contest.
  constexpr double kFewestRaceGames = 64;
  constexpr double kUsualThink = 0.4;
  const double quickest = std::clamp(2e-4 / plan.think, 0.01, 1.0);
  const double whole_games = kRacesShare * cpu / 2 / game;
  const double wanted =
      std::clamp<double>(whole_games / kUsualThink, kFewestRaceGames, kMostRaceGames);
  plan.finale.race_think =
      std::stod(fmt::format("{:.2g}", std::clamp(whole_games / wanted, quickest, 1.0)));
  plan.finale.race_games = even(std::min(wanted, whole_games / plan.finale.race_think));
  plan.finale.games = std::min(even(kVerdictShare * cpu / game), kMostVerdictGames);

  // Each of its positions costs a few simulations, and a share of the regression.
  const Json last = Json::parse(run.state.history.back().statistics);
  const double a_position = 4e-5 + 2.5 * last.at("cpu_seconds").get<double>() /
                                       std::max(1.0, last.at("playouts").get<double>());
  plan.finale.readable_positions =
      static_cast<int>(std::clamp(kReadableShare * cpu / a_position, 512.0, 16'384.0));

  const double games = 2 * plan.finale.race_games * plan.finale.race_think + plan.finale.games;
  return (games * game + plan.finale.readable_positions * a_position) / cores() +
         std::min(kMeasuringShare * seconds_, 10.0);
}

void Schedule::after_generation(Checkpoint& run) const {
  if (!is_timed()) return;
  double left = seconds_ - elapsed() - plan_finale(run);
  int generations = run.state.generation();
  const double latest = seconds_for_generation(run, generations);
  // A generation is added if the greater part of it fits.
  for (; generations < kMostGenerations; ++generations) {
    const learning::Plan* plan = run.experiment.plan ? &*run.experiment.plan : nullptr;
    const double next = plan != nullptr ? latest * plan->nodes_in(generations) /
                                              plan->nodes_in(run.state.generation())
                                        : latest;
    if (left < 0.6 * next) break;
    left -= next;
  }
  run.experiment.revise(generations);
}

void Schedule::before_finale(Checkpoint& run, const std::stop_token& stop) const {
  learning::Plan& plan = *run.experiment.plan;
  // A value that has grown since then is slower.
  if (plan.costs_generation != 0 && plan.costs_generation != run.state.generation())
    plan.costs = {};
  // The first of each race enters it in any case.
  const Contest contest = run.experiment.domain().start->contest();
  if (plan.cost(learning::baselines(contest).front().search) > 0 &&
      plan.cost(learning::value_searches(contest).front().search) > 0) {
    return;
  }
  const double cpu = is_timed() ? std::min(kMeasuringShare * seconds_, 10.0) * cores() / ranks_ : 1;
  learning::measure_searches(plan, run.state.learnt->learner, run.experiment.domain(), cpu, stop);
  plan.costs_generation = run.state.generation();
  run.experiment.revise(run.experiment.generations);
}

void Schedule::during_verdict(Checkpoint& run, int games) {
  if (!is_timed()) return;
  if (games == 0) verdict_began_ = elapsed();
  // The verdict is worth a small delay, if the races have taken too long.
  const double least = std::min(0.8 * kVerdictShare * thrift(seconds_) * seconds_,
                                kMostVerdictGames * seconds_a_game(run) / cores());
  const double left = std::max(seconds_, verdict_began_ + least) - elapsed();
  int more = 0;
  if (games == 0) {
    // Games may take longer than expected, so the first stretch is cautious.
    const double fitting = left * cores() / seconds_a_game(run);
    const bool can_afford_a_pair =
        2 * seconds_a_game(run) < 0.15 * seconds_ * cores() || fitting > 2;
    more = std::max(can_afford_a_pair ? 2 : 0, even(0.4 * fitting));
  } else if (left > 0.02 * seconds_) {
    more = even(0.9 * left * games / (elapsed() - verdict_began_));
  }
  run.experiment.plan->finale.games = std::min(games + more, 4 * kMostVerdictGames);
  run.experiment.revise(run.experiment.generations);
}

double finale_weight(const Experiment& experiment) {
  // About three rounds of play-off, and the benchmark.
  return experiment.benchmark.games > 0 ? 4 : 0;
}

double seconds_for_generation(const Checkpoint& run, int generation) {
  const auto& [experiment, state] = run;
  // Enough of them to hold one round of a teacher's games.
  const int recent = experiment.plan                ? 2
                     : experiment.teacher.games > 0 ? experiment.teacher.period
                                                    : 10;
  const auto size_of = [&](int number) {
    return run.experiment.plan ? run.experiment.plan->nodes_in(number) : 1;
  };
  double seconds = 0;
  double size = 0;
  for (int i = std::max(0, state.generation() - recent); i < state.generation(); ++i) {
    seconds += seconds_of(state.history[i].statistics);
    size += size_of(i);
  }
  return seconds / size * size_of(generation);
}

double seconds_for_finale(const Checkpoint& run) {
  const auto& [experiment, state] = run;
  if (!experiment.plan) {
    return finale_weight(experiment) * seconds_for_generation(run, state.generation());
  }
  const learning::Plan::Finale& finale = experiment.plan->finale;
  const Json last = Json::parse(state.history.back().statistics);
  const double cores = last.at("cpu_seconds").get<double>() / last.at("seconds").get<double>();
  return (2 * finale.race_games * finale.race_think + finale.games) * seconds_a_game(run) /
         std::max(1.0, cores);
}

}  // namespace evomcts
