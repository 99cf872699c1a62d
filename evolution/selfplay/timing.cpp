#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arena/json.hpp"
#include "evolution/selfplay/costs.hpp"
#include "evolution/selfplay/selfplay.hpp"

// How self-play fits its finale into the time that it is given.
namespace evomcts::learning {
namespace {

// The finale's shares of the time, as long as it has use for them.
constexpr double kMeasuringShare = 0.015;
constexpr double kRacesShare = 0.14;
constexpr double kReadableShare = 0.02;
constexpr double kBenchmarkShare = 0.1;
constexpr int kMostRaceGames = 600;
constexpr int kMostBenchmarkGames = 1000;

/// The seconds that those are shares of. A long run's finale has enough games with less than all.
double shared_seconds(const TimeBudget& time) {
  return time.seconds * std::min(1.0, std::cbrt(60 / time.seconds));
}

double measuring_seconds(const TimeBudget& time) {
  return std::min(kMeasuringShare * time.seconds, 10.0);
}

/// To two digits, so that a config shows no false precision.
double as_share(double share, double least) {
  return std::stod(fmt::format("{:.2g}", std::clamp(share, least, 1.0)));
}

int even(double games) {
  return 2 * static_cast<int>(std::lround(std::clamp(games / 2, 0.0, 5e5)));
}

}  // namespace

double SelfPlay::seconds_a_game() const {
  return std::max(1.0, learner_.moves_a_game) * settings_.think;
}

double SelfPlay::work_in(int generation) const { return settings_.nodes_in(generation); }

double SelfPlay::work_in_finale() const { return work_before(config_.generations) / 3; }

Method::Forecast SelfPlay::forecast() const {
  const Json last = Json::parse(statistics_.back());
  const double cores = last.at("cpu_seconds").get<double>() / last.at("seconds").get<double>();
  return {seconds_at_pace_of(2),
          settings_.finale.whole_games() * seconds_a_game() / std::max(1.0, cores)};
}

double SelfPlay::plan_finale(const TimeBudget& time) {
  SelfPlaySettings::FinaleSize& size = settings_.finale;
  const double cpu = shared_seconds(time) * time.cores();
  const double game = seconds_a_game();

  // Many quick games tell more than a few slow ones, but too quick a game is another contest.
  constexpr double kFewestRaceGames = 64;
  constexpr double kUsualThink = 0.4;
  const double quickest = std::clamp(2e-4 / settings_.think, 0.01, 1.0);
  const double whole_games = kRacesShare * cpu / 2 / game;
  const double wanted =
      std::clamp<double>(whole_games / kUsualThink, kFewestRaceGames, kMostRaceGames);
  size.race_think = as_share(whole_games / wanted, quickest);
  size.race_games = even(std::min(wanted, whole_games / size.race_think));
  // Only a race that is much quicker than real play leaves room for a slower match.
  constexpr double kQuickRace = 0.2;
  constexpr double kLeastRematchSeconds = 0.005;
  constexpr int kRematchGames = 16;
  size.rematch_think = as_share(whole_games / kRematchGames, quickest);
  const bool rematches = learner_.model.policy && size.race_think < kQuickRace &&
                         size.race_games > 0 &&
                         size.rematch_think * settings_.think >= kLeastRematchSeconds;
  size.rematch_games = rematches ? kRematchGames : 0;
  size.games = std::min(even(kBenchmarkShare * cpu / game), kMostBenchmarkGames);

  // Each of its positions costs a few simulations, and a share of the regression.
  const Json last = Json::parse(statistics_.back());
  const double a_position = 4e-5 + 2.5 * last.at("cpu_seconds").get<double>() /
                                       std::max(1.0, last.at("playouts").get<double>());
  size.readable_positions =
      static_cast<int>(std::clamp(kReadableShare * cpu / a_position, 512.0, 16'384.0));
  revise_config();
  return (size.whole_games() * game + size.readable_positions * a_position) / time.cores() +
         measuring_seconds(time);
}

void SelfPlay::measure_for_finale(const TimeBudget& time, const std::stop_token& stop) {
  // A value that has grown since then is slower.
  if (settings_.costs_generation != 0 && settings_.costs_generation != generation())
    settings_.costs = {};
  // The first of each race enters it in any case.
  if (settings_.cost(baselines(config_.contest()).front().kind) > 0 &&
      settings_.cost(value_searches(config_.contest(), settings_.is_deep()).front().kind) > 0) {
    return;
  }
  const double cpu = time.is_timed() ? measuring_seconds(time) * time.cores() / time.ranks : 1;
  measure_searches(settings_, learner_, config_.domain(), cpu, stop);
  settings_.costs_generation = generation();
  revise_config();
}

int SelfPlay::benchmark_games(const TimeBudget& time, double began, int played) const {
  if (!time.is_timed()) return settings_.finale.games;
  const double game = seconds_a_game() / time.cores();
  // The benchmark is worth a small delay, if the races have taken too long.
  const double least =
      std::min(0.8 * kBenchmarkShare * shared_seconds(time), kMostBenchmarkGames * game);
  const double left = std::max(time.seconds, began + least) - time.elapsed();
  int more = 0;
  if (played == 0) {
    // Games may take longer than expected, so the first stretch is cautious.
    const bool can_afford_a_pair = 2 * game < std::max(0.15 * time.seconds, left);
    more = std::max(can_afford_a_pair ? 2 : 0, even(0.4 * left / game));
  } else if (left > 0.02 * time.seconds) {
    more = even(0.9 * left * played / (time.elapsed() - began));
  }
  return std::min(played + more, 4 * kMostBenchmarkGames);
}

}  // namespace evomcts::learning
