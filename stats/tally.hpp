#pragma once

#include <array>
#include <string>

namespace evomcts {

/// A figure with its 95% interval.
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// One player's results against another. The two games of a pair share their chance events and
/// cancel the first move's advantage, so the pair, not the game, is the independent sample.
struct Tally {
  int wins = 0;
  int draws = 0;
  int losses = 0;
  /// Pairs by their points: 0, 0.5, 1, 1.5 and 2.
  std::array<int, 5> pairs{};
  /// Games without a partner by their points: 0, 0.5 and 1.
  std::array<int, 3> singles{};

  void add_pair(double points, double return_points);
  void add_single(double points);
  Tally& operator+=(const Tally& other);
  bool operator==(const Tally& other) const = default;
  /// The opponent's.
  [[nodiscard]] Tally reversed() const;

  [[nodiscard]] int games() const { return wins + draws + losses; }
  /// Points a game. The interval is the normal one after adding one won and one lost pair, as
  /// Agresti & Coull do for proportions, so it has a width even after a clean sweep.
  [[nodiscard]] Estimate score() const;

  [[nodiscard]] double points() const { return wins + draws / 2.0; }
  /// The sum over pairs, and single games, of (points - games * expected)^2.
  [[nodiscard]] double scatter(double expected) const;
  /// With one more pair won and one more lost.
  [[nodiscard]] Tally padded() const;
};

/// "0.731 (95% interval 0.717 to 0.745)".
std::string to_string(const Estimate& score);

/// The standard normal deviate of a two-sided 95% interval.
inline constexpr double kZ95 = 1.959963984540054;

}  // namespace evomcts
