#include "evolution/selfplay/learner.hpp"

#include <algorithm>

#include "arena/match.hpp"
#include "arena/ranks/jobs.hpp"
#include "base/error.hpp"
#include "evolution/selfplay/deep/deep_trainer.hpp"
#include "evolution/selfplay/points/point_model.hpp"
#include "evolution/selfplay/points/point_trainer.hpp"
#include "evolution/selfplay/solving/equilibrium.hpp"
#include "evolution/selfplay/trainer.hpp"
#include "mcts/value/text.hpp"

namespace evomcts::learning {
namespace {

constexpr int kGenerationsForARating = 4;

/// Both sides make a single simulation, so that they choose much as self-play does.
void rate_perceptron(Learner& learner, GenerationReport& report, const Domain& domain,
                     Random random, const Control& control) {
  constexpr double kShare = 0.1;
  constexpr int kMostRotations = 1000;
  const Contest contest = domain.start->contest();
  const PlayerSpec spec(contest.is_duel() ? "uct:playouts=1,final=mean"
                                          : "uct:playouts=1,final=mean,trials=2");
  const auto player = [&](const NetworkPtr& network) {
    return player_with(spec, network, domain, control.cluster != nullptr);
  };
  const NetworkPtr network = learner.model.network();
  const int rotations =
      std::clamp(static_cast<int>(kShare * report.games / contest.players), 1, kMostRotations);
  report.against_anchor = play_match(domain, *player(network), *player(learner.anchor),
                                     {contest.players * rotations, 0, random}, control)
                              .tally;
  report.rating = learner.anchor_rating = learner.anchor_rating.after(report.against_anchor);
  learner.anchor = network;
}

Model first_model_for(const Position& start, const SelfPlaySettings& settings, Random random) {
  const auto feature_set =
      std::make_shared<value::FeatureSet>(value::survey(start, random, settings.is_deep()));
  if (settings.learns_points()) {
    feature_set->payoff = survey_payoff(start);
    if (!feature_set->payoff)
      throw InputError("points.use", "needs a game whose result rises with its final score");
    if (const double spread = settings.perceptron.score_spread; settings.is_deep() && spread > 0)
      feature_set->payoff->unit = static_cast<float>(spread);
  }
  if (!settings.is_deep()) return first_model(feature_set);
  const auto shape = std::make_shared<value::PerceptronShape>(
      feature_set, value::Secrets::survey(start, random.at("secrets")));
  return {feature_set, {}, {}, DeepModel(shape, random.at("weights"))};
}

std::string orders_for(Learner& learner, int generation, const SelfPlaySettings& settings) {
  std::string orders;
  pack(std::tuple(generation, settings, learner.nodes_a_game, learner.moves_a_game,
                  learner.model.outline()),
       orders);
  pack(learner.model.numbers(), orders);
  for (const Population& population : learner.populations)
    pack(text_of(population, learner.model.feature_set->game), orders);
  return orders;
}

/// Gives the most that a best response gains, if the game is small enough to be solved.
std::optional<double> add_book(Model& model, const Position& start, const std::stop_token& stop) {
  std::optional<Equilibrium> found = solve(start, stop);
  if (!found) return std::nullopt;
  model.own_feature_set().book = std::move(found->book);
  return found->exploitability;
}

GenerationReport train(Learner& learner, int generation, const Domain& domain,
                       const SelfPlaySettings& settings, const Team& team, const Control& control,
                       const std::optional<Control>& rating = {}) {
  if (learner.model.feature_set->payoff && !learner.model.deep)
    return train_points(learner, generation, domain, settings, team, control);
  if (!learner.model.deep)
    return train_tables(learner, generation, domain, settings, team, control, rating);
  GenerationReport report = train_perceptrons(learner, generation, domain, settings, team, control);
  if (rating) {
    rate_perceptron(learner, report, domain, Random(settings.seed).at("rating").at(generation),
                    *rating);
  }
  return report;
}

}  // namespace

void GenerationReport::add(const GameCounts& counts) {
  effort.moves += counts.moves;
  effort.playouts += std::max(counts.simulations, counts.moves);
  effort.nodes += counts.nodes;
  effort.cpu_seconds += counts.cpu_seconds;
  decided += counts.decided;
  results += counts.results;
  points += counts.points;
}

Learner first_learner(const Domain& domain, const SelfPlaySettings& settings) {
  Random random = Random(settings.seed).at("survey");
  Learner learner{first_model_for(*domain.start, settings, random)};
  learner.anchor = learner.model.network();
  // A first guess at a game's work, from one random game.
  learner.nodes_a_game = 20;
  constexpr int kMostPlies = 2000;
  const std::unique_ptr<Position> position = domain.start->clone();
  for (int ply = 0; ply < kMostPlies && !position->over(); ++ply) {
    const Position::Pick pick = position->pick(random);
    const int simulations = settings.plays_quickly() ? 1 : settings.selfplay.simulations;
    learner.nodes_a_game += simulations * (4.0 + std::min(pick.count, 4096U));
    learner.moves_a_game += position->chance_to_move() ? 0 : 1;
    position->play(pick.move);
  }
  return learner;
}

void add_policy_if_due(Model& model, const Domain& domain, const SelfPlaySettings& settings) {
  if (model.deep || !settings.learns_policy() || !domain.start->contest().is_duel()) {
    model.policy.reset();
  } else if (!model.policy) {
    model.policy.emplace(
        value::PolicyShape::survey(*domain.start, Random(settings.seed).at("moves")));
  }
}

GenerationReport learn(Learner& learner, int generation, const Domain& domain,
                       const SelfPlaySettings& settings, const Control& control) {
  Model& model = learner.model;
  add_policy_if_due(model, domain, settings);
  const std::optional<double> exploitability =
      generation == 0 ? add_book(model, *domain.start, control.stop) : std::nullopt;
  const bool is_rated =
      (generation + 1) % kGenerationsForARating == 0 && !domain.start->contest().is_one_side();
  const double share = is_rated ? 0.85 : 1;
  const Team team = control.cluster == nullptr
                        ? Team(control.stop)
                        : start_team(*control.cluster, domain,
                                     orders_for(learner, generation, settings), control.stop);
  const Control learning = control.part(0, share);
  const auto rating = is_rated ? std::optional(control.part(share, 1 - share)) : std::nullopt;
  GenerationReport report = train(learner, generation, domain, settings, team, learning, rating);
  report.exploitability = exploitability;
  return report;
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
  unpack(learner.model.numbers(), orders);
  for (std::size_t i = 0; i < learner.populations.size(); ++i) {
    std::string text;
    unpack(text, orders);
    learner.populations[i] = population_in(text, kPopulationTypes[i], domain.start->description());
  }
  train(learner, generation, domain, settings, team, control);
}

}  // namespace evomcts::learning
