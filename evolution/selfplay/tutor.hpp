#pragma once

#include "evolution/selfplay/learner.hpp"
#include "evolution/selfplay/shards.hpp"

namespace evomcts::learning {

/// All that a generation of tables does with games, once they are played. The whole team calls each
/// function. A time is in nanoseconds of play, of which breeding gets its share.
class Tutor {
 public:
  /// All must outlive it. It notes what it finds and changes in the report.
  Tutor(Learner& learner, int generation, const Position& start, const SelfPlaySettings& settings,
        const Team& team, GenerationReport& report);

  /// Measures the error and the costs on games that have not been fitted, and takes a step of
  /// Newton's method for the numeric features.
  void take_stock(const Shards& fresh, Random random);
  /// `error` is that of their targets, and `averaged` is as in FitSettings.
  void fit(const Shards& games, double error, double averaged, Random random);
  void forget_gradients(float kept);

  /// The model must not have been fitted to the fresh games.
  void evolve_terms(const Shards& known, const Shards& fresh, double time, Random random);
  void evolve_for_value(const Shards& games, double time, Random random);
  void evolve_for_policy(const Shards& games, double time, Random random);

  [[nodiscard]] const CostModel& costs() const { return costs_; }
  /// Nanoseconds to replay and fit a position.
  [[nodiscard]] double fitting_cost() const;

  const Position& start;
  const SelfPlaySettings& settings;
  const Team& team;

 private:
  [[nodiscard]] Sampler sampler() const { return {start, *model_.feature_set, team}; }

  Learner& learner_;
  Model& model_;
  int generation_;
  GenerationReport& report_;
  CostModel costs_;
  float board_share_ = 1;
};

}  // namespace evomcts::learning
