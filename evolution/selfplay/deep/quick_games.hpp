#pragma once

#include "evolution/selfplay/deep/examples.hpp"
#include "evolution/selfplay/game_counts.hpp"
#include "evolution/selfplay/settings.hpp"
#include "mcts/value/network.hpp"

// Self-play without a search. Where luck has a say, many quick games teach more than a few good
// ones.
namespace evomcts::learning {

/// What some games have to teach.
struct Experience {
  /// For the value and for the policy.
  std::array<ExampleList, 2> examples;
  /// For each of the value's examples: its game, and the viewer's value at the time.
  std::vector<std::uint16_t> games;
  std::vector<float> values;

  /// Only for a value of points.
  std::vector<Ending> endings;
  GameCounts counts;
  /// The value's examples, and the sum of their squared errors at the time.
  std::size_t positions = 0;
  double errors = 0;

  /// Sets those two.
  void sum_up() {
    positions = values.size();
    for (std::size_t i = 0; i < positions; ++i) {
      const double error = examples[0][i].targets[0] - values[i];
      errors += error * error;
    }
  }

  [[nodiscard]] auto fields() {
    return std::tuple_cat(examples[0].fields(), examples[1].fields(),
                          std::tie(games, values, endings, counts));
  }
};

/// In the open, each player takes the move with the best value. With hidden hands it draws one by
/// the policy, which learns what the value makes of the moves.
Experience play_quick_games(int games, const Position& start, const value::Network& network,
                            const SelfPlaySettings& settings, Random random);

/// Whether chance steps in all through the game.
bool has_lasting_luck(const Position& start);

/// That, or something is hidden. What the others do is
/// luck too in a game for more than two, and tables of numbers alone cannot bear that.
bool suits_quick_games(const Position& start);

/// The root mean square of how far a seat's final score lies from the mean of all, in greedy games;
/// 0 if the game keeps no score.
double score_spread(const Position& start);

}  // namespace evomcts::learning
