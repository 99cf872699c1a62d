#pragma once

#include <array>
#include <compare>
#include <map>
#include <span>
#include <string>

#include "base/stats/evidence.hpp"

namespace evomcts {

/// Games on the same deals and dice, in which one player took each seat in turn and its opponent
/// all the others. Its results, summed over the games, may be any: it is what a pair cannot hold.
struct Rotation {
  int games = 0;
  double own = 0;
  /// The mean of the opponent's seats.
  double other = 0;
  /// The mean of all seats.
  double fair = 0;
  /// In a game for one side it is a pair of games, with one player in all the seats of each. Each
  /// result then counts for both games.
  bool is_apart = false;

  auto operator<=>(const Rotation&) const = default;
};

/// One player's results against another. The games of a pair, or of a rotation, share their chance
/// events and cancel the advantage of any seat, so they are one independent sample together.
struct Tally {
  /// In a rotation: a result above, level with and below the opponent's mean.
  int wins = 0;
  int draws = 0;
  int losses = 0;
  /// Pairs by their points: 0, 0.5, 1, 1.5 and 2.
  std::array<int, 5> pairs{};
  /// Games without a partner by their points: 0, 0.5 and 1.
  std::array<int, 3> singles{};
  /// How often each has come.
  std::map<Rotation, int> rotations{};
  /// The games that are known to repeat another, move for move. They count in a score, but its
  /// interval is as wide as if only the different games had been played.
  int repeats = 0;
  /// Of games apart: the sums of both players' final scores, and of their squares.
  std::array<double, 2> final_scores{};
  std::array<double, 2> final_squares{};

  void add_pair(double points, double return_points);
  void add_single(double points);
  /// results[game][seat], where the player has the seat with the game's number.
  void add_rotation(std::span<const std::span<const float>> results);
  /// The player's game, and the opponent's with the same luck.
  void add_apart(std::array<double, 2> results, std::array<double, 2> scores);
  Tally& operator+=(const Tally& other);
  bool operator==(const Tally& other) const = default;
  /// The opponent's.
  [[nodiscard]] Tally reversed() const;

  [[nodiscard]] int games() const { return wins + draws + losses; }
  [[nodiscard]] bool is_apart() const {
    return !rotations.empty() && rotations.begin()->first.is_apart;
  }
  /// The player's mean result.
  [[nodiscard]] Estimate score() const;
  /// The mean result of all seats, which is the score to expect between equals.
  [[nodiscard]] double fair_share() const;
  /// The score over that.
  [[nodiscard]] Estimate times_fair_share() const;
  /// The player's results out of its own and the opponent's together, seat for seat. Between equals
  /// that is a half for any number of seats, and for two it is the score. Games apart count by
  /// their differences, on a scale on which the usual one is a whole win.
  [[nodiscard]] Evidence head_to_head() const;
  /// 1 if the players are level: times_fair_share(), or for games apart twice the share of that.
  [[nodiscard]] Estimate lead() const;
  /// Of games apart: the player's mean score in the game's own points.
  [[nodiscard]] Estimate final_score() const;
  /// What is left of a game's weight after the repeats.
  [[nodiscard]] double weight() const {
    return repeats > 0 ? 1.0 * (games() - repeats) / games() : 1;
  }

  /// How many standard errors a 95% interval reaches to either side.
  [[nodiscard]] double deviate() const;

  // These three are for tallies without rotations.
  [[nodiscard]] double points() const { return wins + draws / 2.0; }
  /// The sum over pairs, and single games, of (points - games * expected)^2.
  [[nodiscard]] double scatter(double expected) const { return head_to_head().scatter(expected); }
  /// With one more pair won and one more lost.
  [[nodiscard]] Tally padded() const;
};

/// "0.731 (95% interval 0.717 to 0.745)".
std::string to_string(const Estimate& score);

/// Of games apart: the same for the player's mean result, and for its points if it has any.
std::string describe_results(const Tally& tally);

}  // namespace evomcts
