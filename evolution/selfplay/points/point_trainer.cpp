#include "evolution/selfplay/points/point_trainer.hpp"

#include <tbb/task_group.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "evolution/selfplay/deep/quick_games.hpp"
#include "evolution/selfplay/points/point_fitter.hpp"
#include "evolution/selfplay/points/point_model.hpp"
#include "evolution/selfplay/programs/clients.hpp"

namespace evomcts::learning {
namespace {

/// One generation at work. While a round is played, the tables are fitted to the one before.
class PointTrainer {
 public:
  PointTrainer(Learner& learner, int number, const Domain& domain, const SelfPlaySettings& settings,
               const Team& team)
      : learner_(learner),
        model_(learner.model),
        start_(*domain.start),
        settings_(settings),
        team_(team),
        number_(number),
        explores_(!has_lasting_luck(start_)),
        random_(Random(settings.seed).at("generation").at(number + 1)) {}

  void learn(const Control& control) {
    // Larger tables leave the CPU's cache, and so must have many positions to pay for that.
    constexpr double kNodesForAWeight = 24;
    constexpr int kGenerationsForABrood = 4;
    grow_tables(model_, settings_.nodes_before(number_) / kNodesForAWeight);
    play_and_fit(control);
    revise_payoff(model_, endings_);
    if ((number_ + 1) % kGenerationsForABrood == 0)
      evolve(kGenerationsForABrood * static_cast<double>(report.effort.nodes));
  }

  GenerationReport report;

 private:
  void play_and_fit(const Control& control) {
    const NetworkPtr whole = model_.network();
    value::kernel::Network network = whole->for_kernel();
    HugeVector<std::int16_t> playing(whole->weights().begin(), whole->weights().end());
    HugeVector<std::int16_t> fitted = playing;
    PointFitter fitter(model_);
    const double quota = settings_.nodes_in(number_);
    std::vector<PointGames> last;
    for (int round = 0; round == 0 || !last.empty(); ++round) {
      const auto nodes = static_cast<double>(report.effort.nodes + report.games);
      if (control.progress) control.progress(std::min(1.0, nodes / quota));
      const Random random = random_.at("round").at(round);
      network.weights = playing.data();
      std::vector<PointGames> fresh;
      tbb::task_group fitting;
      fitting.run([&] {
        if (last.empty()) return;
        report.error = fitter.fit(last, rate(), random.at("fit"));
        fitter.round_into(fitted);
      });
      fitting.run_and_wait([&] {
        if (nodes < quota) fresh = play(games_in_a_round(nodes, quota), network, nullptr, random);
      });
      add_to_report(fresh);
      last = std::move(fresh);
      std::swap(playing, fitted);
    }
    fitter.write_to(model_);
  }

  [[nodiscard]] float rate() const {
    constexpr double kYouth = 400;
    const double age = settings_.age_in(number_);
    return static_cast<float>(settings_.points.rate / std::sqrt(1 + age / kYouth));
  }

  /// A small share of all so far, but enough to be worth rounding all the weights for.
  [[nodiscard]] int games_in_a_round(double nodes, double quota) const {
    constexpr double kShare = 0.01;
    constexpr double kMostEntries = 12e6;
    const double wanted =
        std::min(quota - nodes, 5000 + kShare * (settings_.nodes_before(number_) + nodes));
    const double fitting = kMostEntries / model_.places() / (1 + learner_.moves_a_game);
    return static_cast<int>(
        std::clamp(std::min(wanted / learner_.nodes_a_game, fitting), 2.0, 8192.0));
  }

  std::vector<PointGames> play(int games, const value::kernel::Network& network,
                               const value::FeatureSet* reads, Random random) const {
    constexpr double kMovesATask = 1000;
    // Without luck, a player would make the same moves in every game.
    const double random_moves = explores_ ? std::min(0.25, 2 / (1 + learner_.moves_a_game)) : 0;
    const PointPlay settings{settings_.points.lambda, random_moves, reads};
    const int tasks =
        reads != nullptr
            ? games
            : std::clamp(static_cast<int>(games * learner_.moves_a_game / kMovesATask), 2, games);
    std::vector<PointGames> fresh(tasks);
    team_.for_each(
        tasks,
        [&](std::size_t i) {
          if (team_.stop().stop_requested()) return;
          fresh[i] = play_for_points((games + static_cast<int>(i)) / tasks, start_, network,
                                     settings, random.at(i));
        },
        [&](std::size_t i) { return fresh[i].fields(); });
    throw_if_stopped(team_.stop());
    return fresh;
  }

  void add_to_report(std::span<const PointGames> fresh) {
    double games = 0;
    GameCounts all;
    for (const PointGames& some : fresh) {
      report.add(some.counts);
      report.positions += some.samples.targets.size();
      games += some.games;
      all.nodes += some.counts.nodes;
      all.moves += some.counts.moves;
      for (const auto [score, result] : some.endings) endings_.emplace(score, result);
    }
    if (games == 0) return;
    report.games += static_cast<int>(games);
    learner_.nodes_a_game = 1 + static_cast<double>(all.nodes) / games;
    learner_.moves_a_game = static_cast<double>(all.moves) / games;
  }

  /// Terms and programs, on games that the value has not been fitted to, after so many nodes.
  void evolve(double nodes) {
    constexpr double kShareOfGames = 0.02;
    constexpr double kMostBytes = 32 << 20;
    constexpr double kLookupCost = 1.5;
    // Fewer cannot tell a good term from a lucky one.
    constexpr int kFewestGames = 30;
    const std::shared_ptr feature_set = model_.feature_set;
    const int sources = feature_set->sources();
    const auto games =
        static_cast<int>(std::min({kShareOfGames * nodes / learner_.nodes_a_game,
                                   kMostBytes / sources / (1 + learner_.moves_a_game), 8192.0}));
    if (games < kFewestGames) return;
    std::vector<Samples> samples;
    for (PointGames& game :
         play(games, model_.network()->for_kernel(), feature_set.get(), random_.at("fresh")))
      samples.push_back(std::move(game.samples));
    std::vector<Minibatch> batches =
        to_batches(std::span(samples).first(games / 2), sources, random_.at("known"));
    const std::size_t known = batches.size();
    std::ranges::move(
        to_batches(std::span(samples).subspan(games / 2), sources, random_.at("order")),
        std::back_inserter(batches));

    const CostModel costs{std::vector<float>(sources, 0.3F), settings_.selfplay.position_cost};
    const double time = nodes * costs.position;
    if (settings_.structure.share > 0) {
      report.changes += evolve_structure(
          model_, std::span(batches).first(known), std::span(batches).subspan(known), costs,
          {settings_.structure.share * time / kLookupCost, settings_.structure.cost_penalty},
          random_.at("structure"), team_);
    }
    if (const auto programs = settings_.for_programs(number_, time, feature_set->game)) {
      evolve_for_value(learner_.populations[0], model_, std::span(batches).first(known),
                       std::span(batches).subspan(known), costs.in_all(model_), *programs,
                       random_.at("programs"), team_, report.programs);
    }
  }

  Learner& learner_;
  Model& model_;
  const Position& start_;
  const SelfPlaySettings& settings_;
  const Team& team_;
  int number_;
  bool explores_;
  Random random_;
  std::map<float, float> endings_;
};

}  // namespace

GenerationReport train_points(Learner& learner, int generation, const Domain& domain,
                              const SelfPlaySettings& settings, const Team& team,
                              const Control& control) {
  PointTrainer trainer(learner, generation, domain, settings, team);
  trainer.learn(control);
  return std::move(trainer.report);
}

}  // namespace evomcts::learning
