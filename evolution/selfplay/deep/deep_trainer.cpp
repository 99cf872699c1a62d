#include "evolution/selfplay/deep/deep_trainer.hpp"

#include <tbb/task_group.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "base/error.hpp"
#include "evolution/selfplay/deep/deep_client.hpp"
#include "evolution/selfplay/deep/fitter.hpp"
#include "evolution/selfplay/points/point_model.hpp"

namespace evomcts::learning {
namespace {

/// One generation at work. While a round is played, the perceptrons are fitted to the one before.
/// Each rank fits them for itself, which takes no longer than one would for all.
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
      fitters.emplace_back(perceptron, *model_.shape);
    const auto [rounds, games] = schedule();
    for (int round = 0; round <= rounds; ++round) {
      throw_if_stopped(control.stop);
      if (control.progress) control.progress(round / (rounds + 1.0));
      const Random random = random_.at("round").at(round);
      const NetworkPtr network = model_.network();
      tbb::task_group fitting;
      for (std::size_t i = 0; round > 0 && i < fitters.size(); ++i)
        fitting.run([&, i] { fit(fitters[i], i, rounds, random.at("fit").at(i)); });
      std::vector<Experience> fresh;
      fitting.run_and_wait([&] {
        if (round < rounds) fresh = play(games, *network, random);
      });
      keep(std::move(fresh));
    }
    for (Fitter& fitter : fitters) fitter.finish();
    if (learner_.model.feature_set->payoff) revise_payoff(learner_.model, endings_);
    evolve_programs(games);
    team_.join();
  }

  GenerationReport report;

 private:
  /// The rounds, and the games in each. No thread plays in the last, and none fits in the first.
  [[nodiscard]] std::pair<int, int> schedule() const {
    constexpr double kUsualRounds = 12;
    constexpr double kMostMovesInARound = 4e4;
    const double games = std::max(2.0, settings_.nodes_in(number_) / learner_.nodes_a_game);
    const double most = std::clamp(kMostMovesInARound / (1 + learner_.moves_a_game), 8.0, 8192.0);
    const double rounds =
        std::max(std::clamp(std::floor(games / 2), 2.0, kUsualRounds), std::ceil(games / most));
    return {static_cast<int>(rounds), static_cast<int>(std::ceil(games / rounds))};
  }

  std::vector<Experience> play(int games, const value::Network& network, Random random) {
    constexpr double kMovesATask = 500;
    const int tasks = std::clamp(static_cast<int>(games * learner_.moves_a_game / kMovesATask),
                                 std::min(games, 4), games);
    // Bootstrapping carries a result back slowly, and in a long game would never reach its start.
    SelfPlaySettings settings = settings_;
    const double reach = std::max(1.0, settings.perceptron.reach * learner_.moves_a_game);
    settings.perceptron.lambda = std::max(settings.perceptron.lambda, 1 - 1 / reach);
    std::vector<Experience> fresh(tasks);
    team_.for_each(
        tasks,
        [&](std::size_t i) {
          if (team_.stop().stop_requested()) return;
          fresh[i] = play_quick_games((games + static_cast<int>(i)) / tasks, *domain_.start,
                                      network, settings, random.at(i));
        },
        [&](std::size_t i) { return fresh[i].fields(); });
    throw_if_stopped(team_.stop());
    add_to_report(fresh, games);
    return fresh;
  }

  void add_to_report(std::span<const Experience> fresh, int games) {
    double squares = 0;
    double positions = 1e-9;
    for (const Experience& some : fresh) {
      report.add(some.counts);
      report.positions += some.values.size();
      for (const auto [score, result] : some.endings) endings_.emplace(score, result);
      for (std::size_t i = 0; i < some.values.size(); ++i, ++positions) {
        const double error = some.examples[0][i].targets[0] - some.values[i];
        squares += error * error;
      }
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

  /// Each example of the last round once, and some of the window's.
  [[nodiscard]] std::vector<Example> examples_for(std::size_t perceptron, Random random) const {
    // A lesson takes far longer to make than to learn.
    const double repeats = perceptron == value::kernel::ForPolicy ? 1 : 0.5;
    std::vector<Example> examples;
    for (const Experience& some : window_.back()) {
      const ExampleList& list = some.examples[perceptron];
      for (std::size_t i = 0; i < list.size(); ++i) examples.push_back(list[i]);
    }
    for (double left = repeats * static_cast<double>(examples.size()); left >= 1; --left) {
      const std::vector<Experience>& round = window_[random.below(window_.size())];
      const ExampleList& list = round[random.below(round.size())].examples[perceptron];
      if (list.size() > 0) examples.push_back(list[random.below(list.size())]);
    }
    random.shuffle(examples);
    return examples;
  }

  /// The older the run, the shorter its steps, and the more of them its averages span.
  void fit(Fitter& fitter, std::size_t perceptron, int rounds, Random random) const {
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
    fitter.fit(examples_for(perceptron, random), static_cast<float>(rate),
               static_cast<float>(decay));
    const double round = settings_.nodes_in(number_) / rounds;
    fitter.average(static_cast<float>(std::min(1.0, round / (1 + kAveraged * before))));
  }

  /// On games that the value has not been fitted to.
  void evolve_programs(int games) {
    constexpr int kGenerationsForPrograms = 4;
    if ((number_ + 1) % kGenerationsForPrograms != 0 || model_.shape->shares_rows()) return;
    constexpr double kNeuronsCost = 300;
    const double cost = settings_.selfplay.position_cost + kNeuronsCost;
    const double time = kGenerationsForPrograms * cost * static_cast<double>(report.effort.nodes);
    const auto programs = settings_.for_programs(time, model_.shape->feature_set->game);
    if (!programs) return;
    const std::vector<Experience> fresh = play(games, *model_.network(), random_.at("fresh"));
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
