#pragma once

#include <map>

namespace evomcts::value {

/// In a game for one side whose result rises with its score, a value may stand for the points that
/// are still to come. This turns those into a result.
struct Payoff {
  static constexpr int kMostKnots = 48;
  static constexpr int kFewestBits = 17;
  static constexpr int kMostBits = 24;

  /// The points that a sum of 1 stands for.
  float unit = 1;
  /// A table with more than kMostEntries combinations is folded into so many bits' worth of
  /// weights.
  int bits = kFewestBits;
  /// The results of some final scores. Both rise, and there are at least two.
  std::map<float, float> knots{};

  /// Takes in these endings as far as they rise too, and keeps the knots that matter most.
  void add(const std::map<float, float>& endings);
  /// Whether the other's knots and these rise together.
  [[nodiscard]] bool agrees_with(const Payoff& other) const;
};

}  // namespace evomcts::value
