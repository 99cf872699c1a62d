#include "evolution/selfplay/deep/deep_trainer.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "base/error.hpp"
#include "evolution/selfplay/deep/deep_client.hpp"
#include "evolution/selfplay/deep/fitter.hpp"
#include "evolution/selfplay/points/point_model.hpp"
#include "evolution/selfplay/schedule.hpp"

namespace evomcts::learning {
namespace {

/// One generation at work. While a round is played, the perceptrons are fitted to the one before.
/// A game's examples stay with its shard, and so on the rank that played it.
class DeepTrainer {
 public:
  DeepTrainer(Learner& learner, int number, const Domain& domain, const SelfPlaySettings& settings,
              const Team& team)
      : learner_(learner),
        model_(learner.model.deep.value()),
        domain_(domain),
        settings_(settings),
        team_(team),
        number_(number),
        random_(Random(settings.seed).at("generation").at(number + 1)) {}

  void learn(const Control& control) {
    std::deque<Fitter> fitters;
    for (Perceptron& perceptron : model_.perceptrons)
      fitters.emplace_back(perceptron, *model_.shape, team_);
    const auto [rounds, games, shards] = schedule();
    for (int round = 0; round <= rounds; ++round) {
      throw_if_stopped(control.stop);
      if (control.progress) control.progress(round / (rounds + 1.0));
      const Random random = random_.at("round").at(round);
      const NetworkPtr network = model_.network();
      // One task speaks to the other ranks, and must not take up games while it waits for a step.
      const auto fit_all = [&] {
        for (std::size_t i = 0; round > 0 && i < fitters.size(); ++i)
          fit(fitters[i], i, shards, rounds, random.at("fit").at(i));
      };
      std::vector<Experience> fresh;
      tbb::task_group playing;
      if (round < rounds) playing.run([&] { fresh = play(games, shards, *network, random); });
      playing.run_and_wait([&] { tbb::this_task_arena::isolate(fit_all); });
      if (round == rounds) break;
      add_to_report(fresh, games, shards);
      keep(std::move(fresh));
    }
    for (Fitter& fitter : fitters) fitter.finish();
    if (learner_.model.feature_set->payoff) revise_payoff(learner_.model, endings_);
    evolve_programs(games, shards);
  }

  GenerationReport report;

 private:
  /// No thread plays in the last round, and none fits in the first.
  struct Rounds {
    int count;
    int games;
    int shards;
  };

  [[nodiscard]] Rounds schedule() const {
    constexpr double kUsualRounds = 12;
    constexpr double kMostShards = 256;
    const double moves_so_far =
        settings_.nodes_before(number_) / learner_.nodes_a_game * learner_.moves_a_game;
    // As for tables, steps grow with the square root of all that has been learnt from.
    const int shards = shards_for(std::sqrt(moves_so_far) / 600, kMostShards);
    const double most_moves = 4e4 + 4e3 * shards;
    const double games = std::max(2.0, settings_.nodes_in(number_) / learner_.nodes_a_game);
    const double most =
        std::clamp(most_moves / (1 + learner_.moves_a_game), 4.0 * shards, 4096.0 * shards);
    const double rounds = std::max(std::clamp(std::floor(games / shards), 2.0, kUsualRounds),
                                   std::ceil(games / most));
    return {static_cast<int>(rounds), static_cast<int>(std::ceil(games / rounds)), shards};
  }

  /// In tasks, as many for each shard. It leaves those of other ranks empty.
  std::vector<Experience> play(int games, int shards, const value::Network& network,
                               Random random) const {
    constexpr double kMovesATask = 500;
    const int each =
        std::clamp(static_cast<int>(games * learner_.moves_a_game / kMovesATask / shards),
                   games >= 2 * shards ? 2 : 1, std::max(1, games / shards));
    const int tasks = each * shards;
    SelfPlaySettings settings = settings_;
    settings.perceptron.lambda = lambda_to_reach(settings.perceptron.reach * learner_.moves_a_game,
                                                 settings.perceptron.lambda);
    std::vector<Experience> fresh(tasks);
    const Team::Range own = team_.own(shards);
    tbb::parallel_for(own.begin * each, own.end * each, [&](std::size_t i) {
      throw_if_stopped(team_.stop());
      fresh[i] = play_quick_games((games + static_cast<int>(i)) / tasks, *domain_.start, network,
                                  settings, random.at(i));
      fresh[i].sum_up();
    });
    return fresh;
  }

  /// fields(experience) ties what all ranks are to have of each task.
  void share(std::span<Experience> fresh, std::size_t shards, auto fields) const {
    const std::size_t each = fresh.size() / shards;
    team_.share(shards, [&](std::size_t shard) {
      std::vector<decltype(fields(fresh[0]))> ties;
      for (Experience& some : fresh.subspan(shard * each, each)) ties.push_back(fields(some));
      return ties;
    });
  }

  void add_to_report(std::span<Experience> fresh, int games, int shards) {
    share(fresh, shards, [](Experience& some) {
      return std::tie(some.counts, some.endings, some.errors, some.positions);
    });
    double squares = 0;
    double positions = 1e-9;
    for (const Experience& some : fresh) {
      report.add(some.counts);
      report.positions += some.positions;
      for (const auto [score, result] : some.endings) endings_.emplace(score, result);
      squares += some.errors;
      positions += static_cast<double>(some.positions);
    }
    report.error = squares / positions;
    report.games += games;
    // A game may be over before anyone has moved, which must not make the next round endless.
    learner_.nodes_a_game = 20 + static_cast<double>(report.effort.nodes) / report.games;
    learner_.moves_a_game = static_cast<double>(report.effort.moves) / report.games;
  }

  void keep(std::vector<Experience> fresh) {
    constexpr std::size_t kRoundsKept = 4;
    if (window_.size() == kRoundsKept) window_.pop_front();
    window_.push_back(std::move(fresh));
  }

  /// Each of the shard's examples of the last round once, and some of its others in the window.
  [[nodiscard]] std::vector<Example> examples_for(std::size_t perceptron, std::size_t shard,
                                                  std::size_t shards, Random random) const {
    // A lesson takes far longer to make than to learn.
    const double repeats = perceptron == value::kernel::ForPolicy ? 1 : 0.5;
    const auto own = [&](std::span<const Experience> round) {
      return round.subspan(shard * round.size() / shards, round.size() / shards);
    };
    std::vector<Example> examples;
    for (const Experience& some : own(window_.back())) {
      const ExampleList& list = some.examples[perceptron];
      for (std::size_t i = 0; i < list.size(); ++i) examples.push_back(list[i]);
    }
    for (double left = repeats * static_cast<double>(examples.size()); left >= 1; --left) {
      const std::span round = own(window_[random.below(window_.size())]);
      const ExampleList& list = round[random.below(round.size())].examples[perceptron];
      if (list.size() > 0) examples.push_back(list[random.below(list.size())]);
    }
    random.shuffle(examples);
    return examples;
  }

  /// The older the run, the shorter its steps, and the more of them its averages span.
  void fit(Fitter& fitter, std::size_t perceptron, int shards, int rounds, Random random) const {
    constexpr double kYouth = 100;
    constexpr double kAveraged = 0.08;
    const double before = settings_.nodes_before(number_);
    const double age = settings_.age_in(number_);
    const double rate = settings_.perceptron.rate / std::sqrt(1 + age / kYouth);
    // Adam's steps do not shrink with the gradient. Within an hour, weights that hardly matter
    // would drift so far that a player's accumulators overflow.
    constexpr double kDecay = 0.02;
    constexpr double kAgeOfDecay = 1000;
    const double decay = kDecay * (1 - kAgeOfDecay / std::max(age, kAgeOfDecay));
    std::vector<std::vector<Example>> examples(shards);
    team_.for_own(shards, [&](std::size_t shard) {
      examples[shard] = examples_for(perceptron, shard, shards, random.at(shard));
    });
    fitter.fit(examples, static_cast<float>(rate), static_cast<float>(decay));
    const double round = settings_.nodes_in(number_) / rounds;
    fitter.average(static_cast<float>(std::min(1.0, round / (1 + kAveraged * before))));
  }

  /// On games that the value has not been fitted to.
  void evolve_programs(int games, int shards) {
    constexpr int kGenerationsForPrograms = 4;
    if ((number_ + 1) % kGenerationsForPrograms != 0 || model_.shape->shares_rows()) return;
    constexpr double kNeuronsCost = 300;
    const double cost = settings_.selfplay.position_cost + kNeuronsCost;
    const double time = kGenerationsForPrograms * cost * static_cast<double>(report.effort.nodes);
    const auto programs = settings_.for_programs(number_, time, model_.shape->feature_set->game);
    if (!programs) return;
    constexpr double kMostMoves = 1e5;
    games = std::min(games, 2 + static_cast<int>(kMostMoves / (1 + learner_.moves_a_game)));
    std::vector<Experience> fresh = play(games, shards, *model_.network(), random_.at("fresh"));
    add_to_report(fresh, games, shards);
    share(fresh, shards, [](Experience& some) { return some.fields(); });
    evolve_for_perceptron(learner_.populations[0], model_, fresh, cost, *programs,
                          random_.at("programs"), team_, report.programs);
    learner_.model.feature_set = model_.shape->feature_set;
  }

  Learner& learner_;
  DeepModel& model_;
  const Domain& domain_;
  const SelfPlaySettings& settings_;
  const Team& team_;
  int number_;
  Random random_;
  std::map<float, float> endings_;
  /// The last rounds, the newest last.
  std::deque<std::vector<Experience>> window_;
};

}  // namespace

GenerationReport train_perceptrons(Learner& learner, int generation, const Domain& domain,
                                   const SelfPlaySettings& settings, const Team& team,
                                   const Control& control) {
  DeepTrainer trainer(learner, generation, domain, settings, team);
  trainer.learn(control);
  return std::move(trainer.report);
}

}  // namespace evomcts::learning
