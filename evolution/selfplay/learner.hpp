#pragma once

#include "arena/runner.hpp"
#include "evolution/selfplay/game_counts.hpp"
#include "evolution/selfplay/rating.hpp"
#include "evolution/selfplay/settings.hpp"
#include "evolution/selfplay/structure.hpp"
#include "evolution/selfplay/window.hpp"

namespace evomcts::learning {

/// All that learning needs to go on.
struct Learner {
  Model model;
  /// Of the last round of self-play.
  double nodes_a_game = 0;
  double moves_a_game = 0;
  /// The last rated generation's value, which the next is rated against.
  NetworkPtr anchor{};
  Rating anchor_rating{};
  /// Of programs for the value, and of sets for the policy.
  std::array<Population, 2> populations{};
  /// Only rank 0 has it.
  Window window{};
};

/// What a generation did.
struct GenerationReport {
  int games = 0;
  std::uint64_t positions = 0;
  Effort effort;
  /// On the last round's positions, before they were learnt from.
  double error = 0;
  /// The mean probability that the policy gave to that round's best moves.
  double foresight = 0;
  /// As in GameCounts.
  int decided = 0;
  double results = 0;
  double points = 0;
  /// If the game has been solved: the most that a best response gains against the book.
  std::optional<double> exploitability;
  /// The generations whose games were missing from the window's folder, or damaged.
  int lost = 0;
  Changes changes;
  ProgramChanges programs;
  /// Only every few generations are rated, and none for one side, whose results tell it all.
  Tally against_anchor;
  std::optional<Rating> rating;

  /// A move without a search counts as a simulation.
  void add(const GameCounts& counts);
};

/// The type of each population's trees.
inline constexpr std::array<gp::Type, 2> kPopulationTypes{gp::kFloat, value::SetLanguage::kSet};

Learner first_learner(const Domain& domain, const SelfPlaySettings& settings);

/// Leaves the model with a policy, which may have learnt nothing yet, just if the run is to have
/// one.
void add_policy_if_due(Model& model, const Domain& domain, const SelfPlaySettings& settings);

/// Plays rounds of games and fits the weights after each; every few rounds it evolves the tree, and
/// at the end the programs. `generation` counts from 0. The result is the same on any threads and
/// ranks.
GenerationReport learn(Learner& learner, int generation, const Domain& domain,
                       const SelfPlaySettings& settings, const Control& control);

/// Another rank's part in learn(), as the worker for serve().
void help_to_learn(std::string_view orders, const Domain& domain, const Team& team,
                   const Control& control);

}  // namespace evomcts::learning
