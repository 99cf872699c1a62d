#pragma once

#include "arena/runner.hpp"
#include "arena/verdict.hpp"
#include "base/stats/sprt.hpp"
#include "base/stats/tally.hpp"

namespace evomcts {

/// A series between two players, seen by the one that was named first.
struct MatchResult {
  Tally tally;
  /// The mean margin of each pair. This and the next two are kept only for two sides.
  std::vector<double> margins;
  /// The games in which it moved first, and second, with the sums of their margins.
  std::array<Tally, 2> by_seat;
  std::array<double, 2> margin_by_seat{};
  /// Its own, and the opponent's in all its seats.
  std::array<Effort, 2> efforts;

  /// Games as Rotations lays them out, from the start of a rotation. Unless two sides meet,
  /// those after the last whole rotation are left out.
  void add(std::span<const GameRecord> games);
  [[nodiscard]] double mean_margin() const {
    return (margin_by_seat[0] + margin_by_seat[1]) / tally.games();
  }
};

struct MatchSettings {
  /// See whole_rotations().
  int games = 100;
  int opening = 0;
  Random random{};
  Book book{};

  /// The first so many games, between the players 0 and 1.
  [[nodiscard]] std::vector<Fixture> fixtures(Contest contest, int count) const;
  [[nodiscard]] std::vector<Fixture> fixtures(int seats, int count) const {
    return fixtures(Contest{seats}, count);
  }
};

/// `one` takes each seat in turn, and `other` the rest, as in Rotations. To have repeated games
/// noticed, or the result of a match that is stopped, see LiveMatch.
MatchResult play_match(const Domain& domain, const Player& one, const Player& other,
                       const MatchSettings& settings, const Control& control = {});

/// The result of a LiveMatch with this test.
MatchResult play_sprt(const Domain& domain, const Player& one, const Player& other,
                      const MatchSettings& settings, const Sprt& sprt, const Control& control = {});

}  // namespace evomcts
