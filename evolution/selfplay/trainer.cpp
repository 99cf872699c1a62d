#include "evolution/selfplay/trainer.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>

#include "arena/match.hpp"
#include "base/error.hpp"
#include "evolution/method/time_budget.hpp"
#include "evolution/selfplay/fitting.hpp"
#include "evolution/selfplay/linear_part.hpp"
#include "evolution/selfplay/own_games.hpp"
#include "evolution/selfplay/policy/curriculum.hpp"
#include "evolution/selfplay/programs/clients.hpp"

namespace evomcts::learning {
namespace {

/// Nanoseconds to fit one place to one position, and to read one for a candidate term.
constexpr double kFitCost = 2.5;
constexpr double kLookupCost = 1.5;

/// What positions may take up: the last rounds', those of one round as they are gathered and again
/// in batches, and the records of the games that they come from.
constexpr std::size_t kWindowBytes = 96 << 20;
constexpr double kRoundBytes = 32 << 20;
constexpr double kRecordBytes = 16 << 20;

constexpr int kGenerationsForPrograms = 2;
constexpr int kRoundsForABrood = 6;

/// One generation at work. Its positions are forgotten at its end, so a checkpoint needs none.
class Trainer {
 public:
  Trainer(Learner& learner, int number, const Domain& domain, const SelfPlaySettings& settings,
          const Team& team)
      : learner_(learner),
        model_(learner.model),
        domain_(domain),
        settings_(settings),
        team_(team),
        quota_(settings.nodes_in(number)),
        number_(number),
        random_(Random(settings.seed).at("generation").at(number + 1)) {
    costs_.position = settings.selfplay.position_cost;
  }

  /// Every member of the team calls it.
  void learn(Control control) {
    control.cluster = nullptr;
    if (number_ == 0) warm_up(control.part(0, 0));
    forget_gradients(0.8F);
    const auto [rounds, games] = schedule();
    for (int round = 0; round < rounds; ++round) {
      const Random random = random_.at("round").at(round);
      const std::uint64_t nodes_before = report.effort.nodes;
      std::vector<Minibatch> fresh =
          play(games, random, control.part(1.0 * round / rounds, 1.0 / rounds));
      measure_error(fresh);
      fit_linear_part(fresh);
      // Fewer games cannot tell a good term from a lucky one.
      constexpr int kFewestGames = 20;
      const bool breeds = (rounds - 1 - round) % kRoundsForABrood == 0 && round > 0;
      const bool renews_layers = round == rounds - 1 && settings_.renews_layers_in(number_);
      if (breeds && games >= kFewestGames) evolve(fresh, renews_layers, random.at("structure"));
      const double nodes = static_cast<double>(report.effort.nodes - nodes_before);
      tbb::parallel_invoke([&] { fit_to(std::move(fresh), nodes, random.at("fit")); },
                           [&] { fit_policy(random.at("policy")); });
    }
    if (number_ % kGenerationsForPrograms == 0) evolve_programs(random_.at("programs"));
    team_.join();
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
      double cost = costs_.position;
      for (const auto& part : network->parts())
        cost += costs_.of(*part.layout, network->feature_set());
      const long budget = std::max(1L, std::lround(nodes * costs_.in_all(model_) / cost));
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

  double seconds_to_warm_up() {
    constexpr double kSampleSeconds = 0.03;
    const auto start = TimeBudget::Clock::now();
    double modelled = 0;
    for (int games = 1; TimeBudget::since(start) < kSampleSeconds; games *= 2)
      modelled += fit_to_random_games(games, random_.at(games));
    return TimeBudget::since(start) * warm_up_budget() / modelled;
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

  void fit_policy(Random random) {
    if (!model_.policy) return;
    report.foresight =
        curriculum_.teach(*model_.policy, static_cast<float>(settings_.policy.rate), random);
  }

  /// After this, the window's positions no longer fit the model.
  void evolve_for_value(double time, Random random) {
    const std::optional<ProgramSettings> settings =
        settings_.for_programs(time, model_.feature_set->game);
    if (!settings) return;
    costs_.rates.resize(model_.feature_set->sources());
    learning::evolve_for_value(learner_.populations[0], model_, window_, costs_.in_all(model_),
                               *settings, random, team_, report.programs);
    costs_.rates.resize(model_.feature_set->sources());
  }

  void evolve_programs(Random random) {
    const double time =
        kGenerationsForPrograms * costs_.in_all(model_) * static_cast<double>(report.effort.nodes);
    evolve_for_value(time, random.at("value"));
    if (const auto settings = settings_.for_programs(time, model_.feature_set->game);
        settings && model_.policy) {
      evolve_for_policy(learner_.populations[1], *model_.policy, curriculum_.lessons(),
                        costs_.position, *settings, random.at("policy"), team_, report.programs);
    }
  }

  /// In nanoseconds.
  [[nodiscard]] double warm_up_budget() const {
    return settings_.selfplay.warm_up * quota_ * 2 * costs_.position;
  }

  /// Random games cost so little that many thousands of them can give the weights a first sense of
  /// direction, and show which programs help. Self-play from nothing may take long to stumble on
  /// one.
  void warm_up(const Control& control) {
    const double budget = warm_up_budget();
    constexpr int kParts = 3;
    int games = 1;
    for (int part = 0; part < kParts && budget > 0; ++part) {
      const Random random = random_.at("warm-up").at(part);
      double spent = 0;
      for (int round = 0; spent < budget / kParts; ++round) {
        throw_if_stopped(control.stop);
        if (control.progress) control.progress((part + spent * kParts / budget) / kParts);
        spent += fit_to_random_games(games, random.at(round));
        constexpr int kMostGamesATask = 32;
        games = std::min(2 * games, kMostGamesATask);
      }
      if (part + 1 < kParts) evolve_for_value(budget, random.at("programs"));
      window_.clear();
    }
    forget_gradients(0.1F);
  }

  /// So many for each of some tasks. Gives the nanoseconds that this takes.
  double fit_to_random_games(int games, Random random) {
    constexpr int kTasks = 64;
    const value::FeatureSet& feature_set = *model_.feature_set;
    std::vector<Samples> samples(kTasks);
    team_.for_each(
        kTasks,
        [&](std::size_t i) {
          samples[i] = random_samples(games, *domain_.start, feature_set, random.at(i),
                                      settings_.selfplay.reward);
        },
        [&](std::size_t i) { return samples[i].fields(); });
    const std::span fresh = keep(to_batches(samples, feature_set.sources(), random.at("order")));
    fit_linear_part(fresh);
    std::vector<const Minibatch*> batches(fresh.size());
    std::ranges::transform(fresh, batches.begin(), [](const Minibatch& batch) { return &batch; });
    // Nearly all of such a target is luck.
    fit(model_, batches, fitting_with(1), random.at("fit"), team_);
    double plies = 0;
    for (const Samples& some : samples) plies += static_cast<double>(some.plies);
    return 0.5 * costs_.position * plies + static_cast<double>(kBatch * fresh.size()) *
                                               (costs_.position + kFitCost * model_.places());
  }

  /// The targets change as the player improves, so old gradients must not slow learning for ever.
  void forget_gradients(float kept) {
    for (const auto& [weights, squares] : model_.numbers()) {
      for (float& square : squares) square *= kept;
    }
  }

  /// The rounds, and the games in each.
  [[nodiscard]] std::pair<int, int> schedule() const {
    constexpr double kUsualRounds = 6;
    constexpr double kMostNodesInARound = 1.2e7;
    const double games = std::max(4.0, quota_ / learner_.nodes_a_game);
    const double simulations = settings_.simulations_in(number_);
    // A position is kept for each move that a search looks into.
    const double positions = std::min(simulations * learner_.moves_a_game,
                                      learner_.moves_a_game + learner_.nodes_a_game / simulations);
    const double fitting = kRoundBytes / (1 + positions * model_.feature_set->sources());
    const double most =
        std::min(std::clamp(kMostNodesInARound / learner_.nodes_a_game, 512.0, 8192.0),
                 std::max(1.0, fitting));
    const double rounds =
        std::max(std::clamp(std::floor(games / 12), 2.0, kUsualRounds), std::ceil(games / most));
    return {static_cast<int>(rounds), static_cast<int>(std::lround(games / rounds))};
  }

  /// As many as have room for their records. It changes no result.
  [[nodiscard]] std::size_t games_at_once() const {
    const double appraisals = model_.policy
                                  ? learner_.nodes_a_game / settings_.simulations_in(number_)
                                  : learner_.moves_a_game * settings_.simulations_in(number_);
    const double bytes =
        1 + 2 * (sizeof(Opinion) * learner_.moves_a_game + sizeof(Appraisal) * appraisals);
    return std::max(4 * runner_threads(), static_cast<std::size_t>(kRecordBytes / bytes));
  }

  std::vector<Minibatch> play(int count, Random random, const Control& control) {
    PlayerSpec spec = search(model_.policy.has_value())
                          .with_playouts(settings_.simulations_in(number_))
                          .with("c", settings_.selfplay.c)
                          .with("random_moves", settings_.selfplay.random_moves);
    if (narrows(model_.policy.has_value()))
      spec = spec.with("curiosity", settings_.policy.curiosity);
    const NetworkPtr network = model_.network();
    const auto player = self_player(spec, network, domain_);
    constexpr double kLongestOpening = 0.4;
    const Openings openings{
        std::max<int>(settings_.selfplay.opening, kLongestOpening * learner_.moves_a_game),
        network->policy().get()};

    const value::FeatureSet& feature_set = *model_.feature_set;
    std::vector<Samples> samples(count);
    std::vector<Effort> efforts(count);
    std::vector<Lessons> lessons(count);
    std::vector<GameCounts> endings(count);
    const double a_move =
        2 * costs_.position * learner_.nodes_a_game / std::max(10.0, learner_.moves_a_game);
    const double taught = curriculum_.affordable(settings_.policy.share * a_move);
    const auto gather = [&](std::size_t i, const GameRecord& game) {
      if (model_.policy)
        lessons[i] = {game, *domain_.start, feature_set.game, taught, random.at("lessons").at(i)};
      efforts[i] = game.total_effort();
      samples[i] = samples_of(game, *domain_.start, feature_set, settings_.selfplay.lambda,
                              settings_.selfplay.reward);
      endings[i].add_ending(feature_set.game.contest, game.margin,
                            [&](int seat) { return game.points(side_of(seat)); });
    };
    const std::size_t at_once = games_at_once();
    for (auto [first, end] = team_.own(count); first < end; first += at_once) {
      const Team::Range some{first, std::min(first + at_once, end)};
      const std::vector<GameRecord> games =
          play_itself(*player, some, openings, domain_, random,
                      control.part(1.0 * first / count, 1.0 * (some.end - first) / count));
      tbb::parallel_for(some.begin, some.end,
                        [&](std::size_t i) { gather(i, games[i - some.begin]); });
    }
    team_.share(count, [&](std::size_t i) {
      Effort& spent = efforts[i];
      return std::tuple_cat(samples[i].fields(), lessons[i].fields(), std::tie(endings[i]),
                            std::tie(spent.moves, spent.playouts, spent.nodes, spent.cpu_seconds));
    });

    Effort effort;
    for (const Effort& spent : efforts) effort += spent;
    // A game may be over before anyone has moved, which must not make the next round endless.
    learner_.nodes_a_game = 20 + static_cast<double>(effort.nodes) / count;
    learner_.moves_a_game = static_cast<double>(effort.moves) / count;
    report.effort += effort;
    report.games += count;
    costs_.rates = change_rates(samples, feature_set.sources());
    for (const Samples& game : samples) report.positions += game.targets.size();
    for (const GameCounts& ending : endings) report.add(ending);
    curriculum_.add(std::move(lessons));
    std::vector<Minibatch> batches = to_batches(samples, feature_set.sources(), random.at("order"));
    if (feature_set.program.numbers > 0 && !batches.empty()) {
      costs_.programs =
          Boards(feature_set.game, std::span(batches).first(1))
              .cost_of(value::SetLanguage(feature_set.game), feature_set.program.trees);
    }
    return batches;
  }

  void evolve(std::span<const Minibatch> fresh, bool renews_layers, Random random) {
    constexpr std::size_t kMostBatches = 8192;
    const SelfPlaySettings::Structure& structure = settings_.structure;
    if (structure.share == 0) return;
    const double time =
        static_cast<double>(report.effort.nodes - std::exchange(bred_at_, report.effort.nodes)) *
        costs_.in_all(model_);
    const double lookups = structure.share * time / kLookupCost;
    // Working out the model's errors must not take longer than the breeding does.
    const auto most =
        std::clamp<std::size_t>(lookups / kBatch / model_.places() / 4, 16, kMostBatches);
    report.changes += evolve_structure(
        model_, std::span(window_).last(std::min(window_.size(), most)),
        fresh.first(std::min(fresh.size(), most)), costs_,
        {lookups, structure.cost_penalty,
         static_cast<int>(std::min<std::uint64_t>(report.positions / 8, kMostInATerm)),
         renews_layers},
        random, team_);
  }

  /// Adds them to the window, in place of its oldest if it is full, and gives them there.
  std::span<const Minibatch> keep(std::vector<Minibatch> fresh) {
    const std::size_t room =
        kWindowBytes / (kBatch * (model_.feature_set->sources() + sizeof(float)));
    const std::size_t kept = std::min(window_.size(), room - std::min(room, fresh.size()));
    window_.erase(window_.begin(), window_.end() - kept);
    std::ranges::move(fresh, std::back_inserter(window_));
    return std::span(window_).subspan(kept);
  }

  /// Each fresh batch once, and some of the generation's again, as far as that is cheap beside the
  /// search that made them.
  void fit_to(std::vector<Minibatch> fresh, double nodes, Random random) {
    constexpr double kShare = 0.25;
    constexpr double kMostUses = 4;
    const std::size_t count = keep(std::move(fresh)).size();
    const std::size_t kept = window_.size() - count;
    const double affordable =
        kShare * nodes * costs_.in_all(model_) / (kFitCost * kBatch * model_.places());
    const auto steps =
        static_cast<std::size_t>(std::clamp<double>(affordable, count, kMostUses * count));
    std::vector<const Minibatch*> batches(steps);
    for (std::size_t i = 0; i < steps; ++i) {
      batches[i] = &window_[i < count ? kept + i : random.below(window_.size())];
    }
    random.shuffle(batches);
    fit(model_, batches, fitting_with(report.error), random, team_);
  }

  /// The more weights a position reads, and the more of its target is luck, the less each may move.
  [[nodiscard]] FitSettings fitting_with(double error) const {
    constexpr double kUsual = 0.06;
    constexpr double kLeastError = 0.015;
    error = std::max(kLeastError, error);
    const double rate =
        settings_.selfplay.rate * kUsual / std::sqrt(error * std::max(25, model_.places()));
    return {static_cast<float>(rate), board_share_, settings_.selfplay.numbers_share};
  }

  /// Before the gradient steps. Where programs tell nearly all, the many weights that read the
  /// board would mostly learn single games by heart, and a search would chase that noise. So their
  /// steps are in proportion to how much they have to say.
  void fit_linear_part(std::span<const Minibatch> fresh) {
    constexpr std::size_t kMostBatches = 48;
    constexpr double kStep = 0.7;
    constexpr double kLeastShare = 0.12;
    const Residuals residuals(model_, fresh.first(std::min(fresh.size(), kMostBatches)), team_);
    const LinearPart part(model_, residuals);
    if (part.is_significant(residuals))
      part.step(model_, kStep * std::min(1.0, settings_.selfplay.rate));
    if (model_.feature_set->program.numbers == 0) return;
    const double share =
        share_of_the_board(model_, fresh.first(std::min<std::size_t>(fresh.size(), 4)));
    board_share_ = static_cast<float>(std::clamp(1.3 * share, kLeastShare, 1.0));
  }

  void measure_error(std::span<const Minibatch> fresh) {
    constexpr std::size_t kMostBatches = 64;
    report.error = error_of(
        model_, fresh.first(std::min(1 + fresh.size() / 4, std::min(fresh.size(), kMostBatches))),
        team_);
  }

  Learner& learner_;
  Model& model_;
  const Domain& domain_;
  const SelfPlaySettings& settings_;
  const Team& team_;
  double quota_;
  int number_;
  Random random_;
  CostModel costs_;
  float board_share_ = 1;
  std::vector<Minibatch> window_;
  Curriculum curriculum_;
  /// The nodes that had been searched when terms last bred.
  std::uint64_t bred_at_ = 0;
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

double seconds_to_warm_up(const Domain& domain, const SelfPlaySettings& settings) {
  Learner learner = first_learner(domain, settings);
  const Team alone;
  return Trainer(learner, 0, domain, settings, alone).seconds_to_warm_up();
}

}  // namespace evomcts::learning
