#pragma once

#include "arena/runner.hpp"
#include "stats/sprt.hpp"
#include "stats/tally.hpp"

namespace evomcts {

/// A series between two players, seen by the one that was named first.
struct MatchResult {
  Tally tally;
  /// The mean margin of each pair.
  std::vector<double> margins;
  /// The games in which it moved first, and second, with the sums of their margins.
  std::array<Tally, 2> by_seat;
  std::array<double, 2> margin_by_seat{};
  std::array<Effort, 2> efforts;

  /// Games as add_series() lays them out, starting with an even one.
  void add(std::span<const GameRecord> games);
  [[nodiscard]] double mean_margin() const {
    return (margin_by_seat[0] + margin_by_seat[1]) / tally.games();
  }
};

struct MatchSettings {
  int games = 100;
  int opening = 0;
  Random random{};
};

MatchResult play_match(const Domain& domain, const Player& one, const Player& other,
                       const MatchSettings& settings, const Control& control = {});

/// Ends at the first pair, in their order, after which the test has a verdict, or else at
/// settings.games. Games that were under way beyond that pair do not count.
MatchResult play_sprt(const Domain& domain, const Player& one, const Player& other,
                      const MatchSettings& settings, const Sprt& sprt, const Control& control = {});

/// Says in words who is ahead, and whether the games can tell.
std::string verdict(const Tally& tally, std::string_view one, std::string_view other);

}  // namespace evomcts
