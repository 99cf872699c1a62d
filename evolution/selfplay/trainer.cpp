#include "evolution/selfplay/trainer.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <cmath>

#include "arena/match.hpp"
#include "evolution/selfplay/own_games.hpp"
#include "evolution/selfplay/schedule.hpp"
#include "evolution/selfplay/tutor.hpp"
#include "evolution/selfplay/warm_up.hpp"

namespace evomcts::learning {
namespace {

constexpr int kGenerationsForPrograms = 2;
constexpr int kMostRepeats = 3;
/// Of one generation, for breeding and for the window.
constexpr double kMostPositionsKept = 1e7;

/// One generation at work.
class Trainer {
 public:
  Trainer(Learner& learner, int number, const Domain& domain, const SelfPlaySettings& settings,
          const Team& team)
      : learner_(learner),
        model_(learner.model),
        domain_(domain),
        settings_(settings),
        team_(team),
        number_(number),
        random_(Random(settings.seed).at("generation").at(number + 1)),
        tutor_(learner, number, *domain.start, settings, team, report) {}

  void learn(const Control& control) {
    if (number_ == 0) warm_up(tutor_, random_.at("warm-up"), control.part(0, 0));
    // The targets change as the player improves, so old gradients must not slow learning for ever.
    const double kept = settings_.age_in(number_) / settings_.age_in(number_ + 1);
    tutor_.forget_gradients(static_cast<float>(std::max(0.8, kept * kept)));
    const Schedule schedule(learner_, number_, settings_);
    Shards played(schedule.shards);
    Shards recalled(schedule.shards);
    for (int round = 0; round < schedule.rounds; ++round) {
      const Random random = random_.at("round").at(round);
      const double share = 1.0 / schedule.rounds;
      Shards fresh = play(schedule, random, control.part(round * share, share));
      tutor_.take_stock(fresh, random.at("sample"));
      if (round == 0) recalled = recall(schedule.shards);
      // Fewer games cannot tell a good term from a lucky one.
      constexpr int kFewestGames = 20;
      if (round + 1 == schedule.rounds && schedule.games >= kFewestGames)
        tutor_.evolve_terms(played, fresh, time_played(), random.at("structure"));
      if (played.positions() < kMostPositionsKept) played += fresh;
      const double wanted = (0.5 + repeats()) * fresh.positions();
      fresh += recalled.part(round, schedule.rounds);
      // A young window has too few games.
      for (int i = 0; i < kMostRepeats && fresh.positions() < wanted; ++i)
        fresh += played.part(i % (round + 1), round + 1);
      tutor_.fit(fresh, report.error, schedule.averaged, random.at("fit"));
    }
    remember(played);
    if (number_ % kGenerationsForPrograms != 0) return;
    const double time = kGenerationsForPrograms * time_played();
    tutor_.evolve_for_value(played, time, random_.at("value"));
    tutor_.evolve_for_policy(played, time, random_.at("policy"));
  }

  /// Both sides get half the time that self-play's search takes with the new value, or more once
  /// there are games enough. So shallow a search shows little of what a mature value has gained.
  void rate(const Control& control) {
    constexpr double kShare = 0.35;
    constexpr int kMostRotations = 500;
    const int seats = domain_.start->players();
    const double affordable = kShare * report.games / seats;
    const double nodes = 0.5 * std::max(1.0, 0.5 * affordable / kMostRotations) *
                         learner_.nodes_a_game / std::max(1.0, learner_.moves_a_game);
    const auto player = [&](const NetworkPtr& network) {
      double cost = tutor_.costs().position;
      for (const auto& part : network->parts())
        cost += tutor_.costs().of(*part.layout, network->feature_set());
      const long budget = std::max(1L, std::lround(nodes * tutor_.costs().in_all(model_) / cost));
      return player_with(search(network->policy() != nullptr).with_nodes(budget), network, domain_,
                         control.cluster != nullptr);
    };
    const int rotations = std::clamp(static_cast<int>(affordable), 1, kMostRotations);
    constexpr int kOpening = 4;
    report.against_anchor = play_match(domain_, *player(model_.network()), *player(learner_.anchor),
                                       {seats * rotations, kOpening, random_.at("rating")}, control)
                                .tally;
    report.rating = learner_.anchor_rating = learner_.anchor_rating.after(report.against_anchor);
    learner_.anchor = model_.network();
  }

  GenerationReport report;

 private:
  [[nodiscard]] bool narrows(bool has_policy) const {
    return has_policy && !settings_.is_thorough();
  }

  [[nodiscard]] PlayerSpec search(bool has_policy) const {
    const PlayerSpec uct("uct");
    if (narrows(has_policy))
      return uct.with("breadth", settings_.policy.breadth).with("thorough", false);
    return domain_.start->contest().has_one_value() ? uct
                                                    : uct.with("ahead", settings_.selfplay.ahead);
  }

  /// In nanoseconds, by the model of costs.
  [[nodiscard]] double time_played() const {
    return static_cast<double>(report.effort.nodes) * tutor_.costs().in_all(model_);
  }

  /// How often a position is fitted again later: as far as that is cheap beside the search that
  /// made it. A young run's searches are too quick for that, and its old targets too poor.
  [[nodiscard]] double repeats() const {
    constexpr double kShare = 0.2;
    const double uses = kShare * time_played() / (1 + static_cast<double>(report.positions)) /
                        tutor_.fitting_cost();
    return uses < 1.5 ? 0 : std::min<double>(uses - 1, kMostRepeats);
  }

  Shards recall(std::size_t shards) {
    return deal(learner_.window.recall(repeats(), random_.at("window"), report.lost), shards,
                team_);
  }

  void remember(const Shards& played) {
    // Of the run so far.
    constexpr double kRemembered = 0.3;
    if (repeats() > 0 && settings_.selfplay.window > 0) {
      const Episodes all = played.collect(team_);
      if (team_.leads()) learner_.window.add(number_ + 1, all);
    }
    int first = number_;
    while (first > 0 &&
           settings_.age_in(first - 1) > (1 - kRemembered) * settings_.age_in(number_ + 1))
      --first;
    learner_.window.trim(first + 1, settings_.selfplay.window * (1 << 20));
  }

  /// Among few moves, the best mean teaches more than the most visits, which may be left from the
  /// search before. Among many, as in Hex, it teaches less.
  [[nodiscard]] bool goes_by_visits() const {
    return model_.policy || !domain_.start->contest().has_one_value();
  }

  [[nodiscard]] PlayerSpec own_search() const {
    const PlayerSpec spec = search(model_.policy.has_value())
                                .with_playouts(settings_.simulations_in(number_))
                                .with("c", settings_.selfplay.c)
                                .with("final", goes_by_visits() ? "visits" : "mean")
                                .with("random_moves", settings_.selfplay.random_moves);
    return narrows(model_.policy.has_value()) ? spec.with("curiosity", settings_.policy.curiosity)
                                              : spec;
  }

  [[nodiscard]] TargetSettings targets() const {
    // Nanoseconds.
    constexpr double kALesson = 1700;
    const double a_move = 2 * settings_.selfplay.position_cost * learner_.nodes_a_game /
                          std::max(10.0, learner_.moves_a_game);
    constexpr double kFarthest = 14;
    const double reach = std::min(settings_.selfplay.reach * learner_.moves_a_game, kFarthest);
    return {lambda_to_reach(reach, settings_.selfplay.lambda), settings_.selfplay.reward,
            model_.policy ? settings_.policy.share * a_move / kALesson : 0, goes_by_visits()};
  }

  Shards play(const Schedule& schedule, Random random, const Control& control) {
    constexpr double kLongestOpening = 0.4;
    const NetworkPtr network = model_.network();
    const auto player = self_player(own_search(), network, domain_);
    const Openings openings{
        std::max<int>(settings_.selfplay.opening, kLongestOpening * learner_.moves_a_game),
        network->policy().get()};
    tbb::enumerable_thread_specific<OwnGames> threads(std::cref(*player), std::cref(*domain_.start),
                                                      openings);
    const TargetSettings wanted = targets();
    const std::size_t each = schedule.games / schedule.shards;
    std::vector<Episodes> by_shard(schedule.shards);
    std::vector<GameCounts> counts(schedule.shards);
    const auto play_shard = [&](std::size_t shard) {
      std::vector<std::pair<Episodes, GameCounts>> games(each);
      tbb::parallel_for(std::size_t{0}, each, [&](std::size_t i) {
        const Random stream = random.at(shard).at(i);
        const GameRecord game = threads.local().play(stream, games[i].second, control.stop);
        games[i].first = episode_of(game, *domain_.start, wanted, stream.at("targets"));
      });
      for (const auto& [episode, own] : games) {
        append(episode, by_shard[shard]);
        counts[shard] += own;
      }
    };
    if (control.progress) control.progress(0);
    team_.for_own(counts.size(), play_shard);
    team_.share_parts(std::span(counts), counts.size());

    GameCounts all;
    for (const GameCounts& some : counts) all += some;
    Shards shards(std::move(by_shard), team_);
    // A game may be over before anyone has moved, which must not make the next round endless.
    learner_.nodes_a_game = 20 + static_cast<double>(all.nodes) / schedule.games;
    learner_.moves_a_game = static_cast<double>(all.moves) / schedule.games;
    report.add(all);
    report.games += schedule.games;
    report.positions += static_cast<std::uint64_t>(shards.positions());
    return shards;
  }

  Learner& learner_;
  Model& model_;
  const Domain& domain_;
  const SelfPlaySettings& settings_;
  const Team& team_;
  int number_;
  Random random_;
  Tutor tutor_;
};

}  // namespace

GenerationReport train_tables(Learner& learner, int generation, const Domain& domain,
                              const SelfPlaySettings& settings, const Team& team,
                              const Control& control, const std::optional<Control>& rating) {
  Trainer trainer(learner, generation, domain, settings, team);
  trainer.learn(control);
  if (rating) trainer.rate(*rating);
  return std::move(trainer.report);
}

}  // namespace evomcts::learning
