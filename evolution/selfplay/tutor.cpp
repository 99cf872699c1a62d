#include "evolution/selfplay/tutor.hpp"

#include <algorithm>
#include <cmath>

#include "evolution/selfplay/fitting/fitting.hpp"
#include "evolution/selfplay/linear_part.hpp"
#include "evolution/selfplay/programs/clients.hpp"
#include "evolution/selfplay/programs/numbers.hpp"

namespace evomcts::learning {

Tutor::Tutor(Learner& learner, int generation, const Position& its_start,
             const SelfPlaySettings& its_settings, const Team& its_team, GenerationReport& report)
    : start(its_start),
      settings(its_settings),
      team(its_team),
      learner_(learner),
      model_(learner.model),
      generation_(generation),
      report_(report),
      costs_{std::vector<float>(model_.feature_set->sources()), settings.selfplay.position_cost} {}

void Tutor::take_stock(const Shards& fresh, Random random) {
  constexpr double kMostBatches = 48;
  constexpr double kStep = 0.7;
  const value::FeatureSet& feature_set = *model_.feature_set;
  const double count = std::min(kMostBatches, 2 + fresh.positions() / kBatch / 3);
  const std::vector<Minibatch> batches = sampler().batches(fresh, count, random, &costs_.rates);
  if (batches.empty()) return;
  const Residuals residuals(model_, batches, team);
  report_.error = residuals.error;
  const LinearPart part(model_, residuals);
  if (part.is_significant(residuals))
    part.step(model_, kStep * std::min(1.0, settings.selfplay.rate));
  if (feature_set.program.numbers == 0) return;

  costs_.programs = Boards(feature_set.game, std::span(batches).first(1))
                        .cost_of(value::SetLanguage(feature_set.game), feature_set.program.trees);
  // Where programs tell nearly all, the many weights that read the board would mostly learn single
  // games by heart, and a search would chase that noise. So their steps are in proportion to how
  // much they have to say.
  constexpr double kLeastShare = 0.12;
  const double share = share_of_the_board(
      model_, std::span(batches).first(std::min<std::size_t>(batches.size(), 4)));
  board_share_ = static_cast<float>(std::clamp(2 * share, kLeastShare, 1.0));
}

void Tutor::fit(const Shards& games, double error, double averaged, Random random) {
  // The more weights a position reads, and the more of its target is luck, the less each may move.
  constexpr double kUsual = 0.16;
  constexpr double kLeastError = 0.015;
  const double rate =
      settings.selfplay.rate * kUsual /
      std::sqrt(std::sqrt(std::max(kLeastError, error)) * std::max(25, model_.places()));
  // Its key dates from steps of a single lesson, without an average.
  const double policy_rate = 2.5 * settings.policy.rate;
  report_.foresight =
      learning::fit(model_, games, start,
                    {static_cast<float>(rate), board_share_, settings.selfplay.numbers_share,
                     static_cast<float>(policy_rate), averaged},
                    random, team);
}

void Tutor::forget_gradients(float kept) {
  for (const auto& [weights, squares, leads] : model_.numbers()) {
    for (float& square : squares) square *= kept;
  }
}

double Tutor::fitting_cost() const { return 2 * costs_.in_all(model_) + model_.places(); }

void Tutor::evolve_terms(const Shards& known, const Shards& fresh, double time, Random random) {
  // Nanoseconds to read one place for a candidate.
  constexpr double kLookupCost = 1.5;
  constexpr double kMostSampleBytes = 96 << 20;
  const SelfPlaySettings::Structure& structure = settings.structure;
  if (structure.share == 0) return;
  const double lookups = structure.share * time / kLookupCost;
  // Working out the model's errors must not take longer than the breeding does.
  const double count =
      std::clamp(lookups / kBatch / model_.places() / 4, 16.0,
                 16 + kMostSampleBytes / kBatch / (16 + model_.feature_set->sources()));
  // No more than the positions at hand can teach.
  const double most_weights =
      std::min<double>((known.positions() + fresh.positions()) / 8, kMostInATerm);
  report_.changes +=
      evolve_structure(model_, sampler().batches(known, count, random.at("known")),
                       sampler().batches(fresh, count, random.at("fresh")), costs_,
                       {lookups, structure.cost_penalty * settings.thrift_in(generation_),
                        static_cast<int>(most_weights)},
                       random, team);
  report_.changes +=
      add_layers(model_, settings.layers_in(generation_ + 1), costs_, random.at("layers"));
}

void Tutor::evolve_for_value(const Shards& games, double time, Random random) {
  const auto programs = settings.for_programs(generation_, time, model_.feature_set->game);
  if (!programs) return;
  const auto count = static_cast<double>(batches_to_judge_on(*programs));
  learning::evolve_for_value(learner_.populations[0], model_,
                             sampler().batches(games.part(0, 2), count, random.at("known")),
                             sampler().batches(games.part(1, 2), 2 * count, random.at("fresh")),
                             costs_.in_all(model_), *programs, random, team, report_.programs);
  costs_.rates.resize(model_.feature_set->sources());
}

void Tutor::evolve_for_policy(const Shards& games, double time, Random random) {
  const auto programs = settings.for_programs(generation_, time, model_.feature_set->game);
  if (!programs || !model_.policy) return;
  const auto count = static_cast<double>(lessons_to_judge_on(*programs));
  std::array<std::vector<Lessons>, 2> storage;
  learning::evolve_for_policy(
      learner_.populations[1], *model_.policy,
      sampler().lessons(games.part(0, 2), count, random.at("known"), storage[0]),
      sampler().lessons(games.part(1, 2), 2 * count, random.at("fresh"), storage[1]),
      costs_.position, *programs, random, team, report_.programs);
}

}  // namespace evomcts::learning
