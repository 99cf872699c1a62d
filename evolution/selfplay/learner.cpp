#include "evolution/selfplay/learner.hpp"

#include <algorithm>
#include <cmath>

#include "arena/match.hpp"
#include "arena/ranks/jobs.hpp"
#include "base/error.hpp"
#include "evolution/selfplay/fitting.hpp"
#include "mcts/value/text.hpp"

namespace evomcts::learning {
namespace {

/// Nanoseconds to fit one place to one position, and to read one for a candidate term.
constexpr double kFitCost = 2.5;
constexpr double kLookupCost = 1.5;

constexpr int kGenerationsForARating = 4;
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
      // Fewer games cannot tell a good term from a lucky one.
      constexpr int kFewestGames = 20;
      const bool breeds = (rounds - 1 - round) % kRoundsForABrood == 0 && round > 0;
      const bool renews_layers = round == rounds - 1 && settings_.renews_layers_in(number_);
      if (breeds && games >= kFewestGames) evolve(fresh, renews_layers, random.at("structure"));
      const double nodes = static_cast<double>(report.effort.nodes - nodes_before);
      fit_to(std::move(fresh), nodes, random.at("fit"));
    }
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
      return player_with(search().with_nodes(budget), network, domain_, control.cluster != nullptr);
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
  [[nodiscard]] PlayerSpec search() const {
    const PlayerSpec uct("uct");
    return domain_.start->contest().is_duel() ? uct : uct.with("ahead", settings_.selfplay.ahead);
  }

  /// Random games cost so little that many thousands of them can give the weights a first sense of
  /// direction. Self-play from nothing may take long to stumble on one.
  void warm_up(const Control& control) {
    constexpr int kTasks = 16;
    constexpr int kMostGamesATask = 128;
    const value::FeatureSet& feature_set = *model_.feature_set;
    const double position = costs_.position;
    const double budget = settings_.selfplay.warm_up * quota_ * 2 * position;
    double spent = 0;
    for (int round = 0, games = 1; spent < budget;
         ++round, games = std::min(2 * games, kMostGamesATask)) {
      throw_if_stopped(control.stop);
      if (control.progress) control.progress(spent / budget);
      const Random random = random_.at("warm-up").at(round);
      std::vector<Samples> samples(kTasks);
      team_.for_each(
          kTasks,
          [&](std::size_t i) {
            samples[i] = random_samples(games, *domain_.start, feature_set, random.at(i),
                                        settings_.selfplay.reward);
          },
          [&](std::size_t i) { return samples[i].fields(); });
      const std::vector<Minibatch> fresh =
          to_batches(samples, feature_set.sources(), random.at("order"));
      std::vector<const Minibatch*> batches(fresh.size());
      std::ranges::transform(fresh, batches.begin(), [](const Minibatch& batch) { return &batch; });
      // Nearly all of such a target is luck.
      fit(model_, batches, fitting_with(1), random.at("fit"), team_);
      for (const Samples& some : samples) spent += 0.5 * position * static_cast<double>(some.plies);
      spent += static_cast<double>(kBatch * fresh.size()) * (position + kFitCost * model_.places());
    }
    forget_gradients(0.1F);
  }

  /// The targets change as the player improves, so old gradients must not slow learning for ever.
  void forget_gradients(float kept) {
    for (WeightTable& table : model_.tables) {
      for (float& square : table.squares) square *= kept;
    }
  }

  /// The rounds, and the games in each.
  [[nodiscard]] std::pair<int, int> schedule() const {
    constexpr double kUsualRounds = 6;
    constexpr double kMostNodesInARound = 1.2e7;
    const double games = std::max(4.0, quota_ / learner_.nodes_a_game);
    const double most = std::clamp(kMostNodesInARound / learner_.nodes_a_game, 512.0, 8192.0);
    const double rounds =
        std::max(std::clamp(std::floor(games / 12), 2.0, kUsualRounds), std::ceil(games / most));
    return {static_cast<int>(rounds), static_cast<int>(std::lround(games / rounds))};
  }

  std::vector<Minibatch> play(int count, Random random, const Control& control) {
    const PlayerSpec spec = search()
                                .with_playouts(settings_.simulations_in(number_))
                                .with("c", settings_.selfplay.c)
                                .with("random_moves", settings_.selfplay.random_moves);
    const auto player = player_with(spec, model_.network(), domain_);
    // Games that all begin alike would teach little that is new.
    constexpr double kLongestOpening = 0.4;
    const int opening =
        std::max<int>(settings_.selfplay.opening, kLongestOpening * learner_.moves_a_game);
    const std::size_t first = team_.own(count).begin;
    std::vector<GameRecord> games =
        play_itself(*player, team_.own(count), opening, domain_, random, control);

    const value::FeatureSet& feature_set = *model_.feature_set;
    std::vector<Samples> samples(count);
    std::vector<Effort> efforts(count);
    const auto gather = [&](std::size_t i) {
      const GameRecord game = std::move(games[i - first]);
      efforts[i] = game.total_effort();
      samples[i] = samples_of(game, *domain_.start, feature_set, settings_.selfplay.lambda,
                              settings_.selfplay.reward);
    };
    team_.for_each(count, gather, [&](std::size_t i) {
      Effort& spent = efforts[i];
      return std::tuple_cat(samples[i].fields(),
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
    return to_batches(samples, feature_set.sources(), random.at("order"));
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
         renews_layers, settings_.by_trends()},
        random, team_);
  }

  /// Each fresh batch once, and some of the generation's again, as far as that is cheap beside the
  /// search that made them.
  void fit_to(std::vector<Minibatch> fresh, double nodes, Random random) {
    constexpr double kShare = 0.25;
    constexpr double kMostUses = 4;
    constexpr std::size_t kWindowBytes = 96 << 20;
    const std::size_t count = fresh.size();
    const std::size_t room =
        kWindowBytes / (kBatch * (model_.feature_set->sources() + sizeof(float)));
    const std::size_t kept = std::min(window_.size(), room - std::min(room, count));
    window_.erase(window_.begin(), window_.end() - kept);
    std::ranges::move(fresh, std::back_inserter(window_));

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
    return {static_cast<float>(rate), settings_.by_trends()};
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
  std::vector<Minibatch> window_;
  /// The nodes that had been searched when terms last bred.
  std::uint64_t bred_at_ = 0;
};

std::string orders_for(Learner& learner, int generation, const SelfPlaySettings& settings) {
  std::string orders;
  pack(std::tuple(generation, settings, learner.nodes_a_game, learner.moves_a_game,
                  learner.model.outline()),
       orders);
  for (WeightTable& table : learner.model.tables) pack(table.numbers(), orders);
  return orders;
}

}  // namespace

std::vector<GameRecord> play_itself(const Player& player, Team::Range games, int longest_opening,
                                    const Domain& domain, Random random, const Control& control) {
  std::vector<Fixture> fixtures;
  for (std::size_t game = games.begin; game < games.end; ++game)
    add_rotations(fixtures, domain.start->players(), 0, 0, 1, random.at(game));
  return play_games(domain, std::array{&player}, fixtures, {1, 0, true, {}, longest_opening - 1},
                    control);
}

Learner first_learner(const Domain& domain, const SelfPlaySettings& settings) {
  Random random = Random(settings.seed).at("survey");
  Learner learner{
      first_model(std::make_shared<value::FeatureSet>(value::survey(*domain.start, random)))};
  learner.anchor = learner.model.network();
  // A first guess at a game's work, from one random game.
  learner.nodes_a_game = 20;
  constexpr int kMostPlies = 2000;
  const std::unique_ptr<Position> position = domain.start->clone();
  for (int ply = 0; ply < kMostPlies && !position->over(); ++ply) {
    const Position::Pick pick = position->pick(random);
    learner.nodes_a_game += settings.selfplay.simulations * (4.0 + std::min(pick.count, 4096U));
    position->play(pick.move);
  }
  return learner;
}

GenerationReport learn(Learner& learner, int generation, const Domain& domain,
                       const SelfPlaySettings& settings, const Control& control) {
  const bool is_rated = (generation + 1) % kGenerationsForARating == 0;
  const double share = is_rated ? 0.85 : 1;
  const Team team = control.cluster == nullptr
                        ? Team(control.stop)
                        : start_team(*control.cluster, domain,
                                     orders_for(learner, generation, settings), control.stop);
  Trainer work(learner, generation, domain, settings, team);
  work.learn(control.part(0, share));
  if (is_rated) work.rate(control.part(share, 1 - share));
  return std::move(work.report);
}

void help_to_learn(std::string_view orders, const Domain& domain, const Team& team,
                   const Control& control) {
  int generation = 0;
  SelfPlaySettings settings;
  Learner learner;
  std::string outline;
  unpack(std::tie(generation, settings, learner.nodes_a_game, learner.moves_a_game, outline),
         orders);
  learner.model = Model::of(*value::parse_network(outline, domain.start->description(), "rank 0"));
  for (WeightTable& table : learner.model.tables) unpack(table.numbers(), orders);
  Trainer(learner, generation, domain, settings, team).learn(control);
}

}  // namespace evomcts::learning
