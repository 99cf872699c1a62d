#pragma once

#include "learning/contenders.hpp"
#include "learning/structure.hpp"
#include "stats/tally.hpp"

namespace evomcts::learning {

/// Elo above the untrained value, at self-play's budget, from a chain of matches.
struct Rating {
  double elo = 0;
  double variance = 0;

  /// Of a player with this result against one that has this rating.
  [[nodiscard]] Rating after(const Tally& result) const;
  [[nodiscard]] Estimate estimate() const;
};

/// All that learning needs to go on.
struct Learner {
  Model model;
  /// Of the last round of self-play.
  double nodes_a_game = 0;
  double moves_a_game = 0;
  /// The last rated generation's value, which the next is rated against.
  NetworkPtr anchor{};
  Rating anchor_rating{};
};

/// What a generation did.
struct Lesson {
  int games = 0;
  std::uint64_t positions = 0;
  Effort effort;
  /// On the last round's positions, before they were learnt from.
  double error = 0;
  Changes changes;
  /// Only every few generations are rated.
  Tally against_anchor;
  std::optional<Rating> rating;
};

Learner first_learner(const Domain& domain, const Plan& plan);

/// Plays rounds of games and fits the weights after each; before the last fit it evolves the tree.
/// `generation` counts from 0. The result is the same on any threads and ranks.
Lesson learn(Learner& learner, int generation, const Domain& domain, const Plan& plan,
             const Control& control);

/// Games of a search against itself, with its opinions.
std::vector<GameRecord> play_itself(const Player& player, int games, int longest_opening,
                                    const Domain& domain, Random random, const Control& control);

}  // namespace evomcts::learning
