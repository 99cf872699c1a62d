#pragma once

#include <optional>

#include "arena/match.hpp"
#include "evolution/selfplay/contenders.hpp"
#include "evolution/selfplay/deadline.hpp"

// A match at equal time that can be repeated. Its budgets are counts of nodes, which the clock
// corrects between stretches of games, and a config keeps those corrections.
namespace evomcts::learning {

struct Stretch {
  int games;
  /// For each side, the nanoseconds that a node of its budget is taken to cost.
  std::array<double, 2> costs;
};

/// Such as "2 210 95, 4 230 101". The second throws an InputError.
std::string text_of(std::span<const Stretch> stretches);
std::vector<Stretch> stretches_in(std::string_view text);

struct Entrant {
  /// Without a budget.
  PlayerSpec search;
  /// Null for a plain search.
  NetworkPtr network;
  /// Of a node, as far as is known.
  double cost;
};

struct Series {
  std::array<Entrant, 2> sides;
  /// Seconds for a move, and the games' random moves.
  double think;
  int opening;
  Random random;
  /// Ends it at the first rotation of the seats after which there is a verdict.
  std::optional<Sprt> test;
  /// Whether stretches that are not given may be timed.
  bool reads_clock;
  /// No stretch is begun that would end after the first, and one is abandoned at the second.
  Deadline due;
  Deadline last_moment;

  /// Up to so many games, which become fewer if time runs out. Follows the stretches if there are
  /// any, and otherwise writes those that it has timed. The sides are left with their last costs.
  MatchResult play(int& games, std::vector<Stretch>& stretches, const Domain& domain,
                   const Control& control);
};

/// The nodes that take so long.
std::uint64_t nodes_within(double seconds, double cost);

}  // namespace evomcts::learning
