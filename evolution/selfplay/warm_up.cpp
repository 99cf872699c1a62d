#include "evolution/selfplay/warm_up.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "evolution/method/time_budget.hpp"

namespace evomcts::learning {
namespace {

constexpr std::size_t kRandomShards = 4;

/// In nanoseconds.
double warm_up_budget(const SelfPlaySettings& settings) {
  return settings.selfplay.warm_up * settings.nodes_in(0) * 2 * settings.selfplay.position_cost;
}

/// So many in each of some tasks, which it adds to `all`. Gives the nanoseconds that this takes.
double fit_to_random_games(Tutor& tutor, int games, Shards& all, Random random) {
  constexpr std::size_t kTasksOfAShard = 16;
  std::vector<Episodes> by_shard(kRandomShards);
  std::array<std::uint64_t, kRandomShards> plies{};
  tutor.team.for_own(kRandomShards, [&](std::size_t shard) {
    std::array<std::pair<Episodes, std::uint64_t>, kTasksOfAShard> tasks{};
    tbb::parallel_for(std::size_t{0}, kTasksOfAShard, [&](std::size_t i) {
      tasks[i].first = random_episodes(games, tutor.start, tutor.settings.selfplay.reward,
                                       random.at(shard).at(i), tasks[i].second);
    });
    for (const auto& [episodes, own_plies] : tasks) {
      append(episodes, by_shard[shard]);
      plies[shard] += own_plies;
    }
  });
  tutor.team.share_parts<std::uint64_t>(plies, kRandomShards);
  const Shards fresh(std::move(by_shard), tutor.team);
  tutor.take_stock(fresh, random.at("sample"));
  // Nearly all of such a target is luck.
  tutor.fit(fresh, 1, 0, random.at("fit"));
  all += fresh;
  return 0.7 * tutor.costs().position * std::accumulate(plies.begin(), plies.end(), 0.0) +
         2 * fresh.positions() * tutor.fitting_cost();
}

}  // namespace

void warm_up(Tutor& tutor, Random random, const Control& control) {
  constexpr int kParts = 3;
  constexpr int kMostGamesATask = 32;
  const double budget = warm_up_budget(tutor.settings);
  int games = 1;
  for (int part = 0; part < kParts && budget > 0; ++part) {
    Shards all(kRandomShards);
    double spent = 0;
    for (int round = 0; spent < budget / kParts; ++round) {
      throw_if_stopped(control.stop);
      if (control.progress) control.progress((part + spent * kParts / budget) / kParts);
      spent += fit_to_random_games(tutor, games, all, random.at(part).at(round));
      games = std::min(2 * games, kMostGamesATask);
    }
    if (part + 1 < kParts) tutor.evolve_for_value(all, budget, random.at(part).at("programs"));
  }
  // Self-play's errors are about so much smaller. With these gradients in full, its steps would be
  // too short to unlearn what holds only in random play, and both sides would keep the habit.
  constexpr float kErrorRatio = 0.015F;
  tutor.forget_gradients(kErrorRatio);
}

double seconds_to_warm_up(const Domain& domain, const SelfPlaySettings& settings) {
  constexpr double kSampleSeconds = 0.03;
  Learner learner = first_learner(domain, settings);
  const Team alone;
  GenerationReport report;
  Tutor tutor(learner, 0, *domain.start, settings, alone, report);
  Shards all(kRandomShards);
  const auto start = TimeBudget::Clock::now();
  double modelled = 0;
  for (int games = 1; TimeBudget::since(start) < kSampleSeconds; games *= 2)
    modelled += fit_to_random_games(tutor, games, all, Random(games));
  return TimeBudget::since(start) * warm_up_budget(settings) / modelled;
}

}  // namespace evomcts::learning
