#pragma once

#include <map>
#include <optional>

#include "arena/match.hpp"
#include "arena/repeats.hpp"

namespace evomcts {

/// A match that is scored as it goes, so that a sequential test can end it and a stop leaves a
/// result. Rotations count in their order, whichever ends first, and repeated games are noticed.
class LiveMatch {
 public:
  using Listener = std::function<void(int number, const GameRecord&)>;

  /// With a test the match ends at the first rotation after which there is a verdict, or after
  /// which nearly all games are repeats. Games that were under way beyond it do not count.
  LiveMatch(Domain domain, MatchSettings settings, std::optional<Sprt> test = std::nullopt);

  /// Call it once. `counted` gets each game as it enters the result. If this throws Interrupted,
  /// the result holds the rotations that had ended; with a test, only those before the first gap.
  void play(const Player& one, const Player& other, const Control& control = {},
            const Listener& counted = {});

  [[nodiscard]] const MatchResult& result() const { return result_; }
  /// How many it has if nothing ends it sooner.
  [[nodiscard]] int games() const { return games_; }

 private:
  [[nodiscard]] bool is_settled() const;
  /// Counts the rotation that begins with this game, if all of it has ended.
  bool count_rotation(int first, const Listener& counted);

  Domain domain_;
  MatchSettings settings_;
  std::optional<Sprt> test_;
  int rotation_;
  int games_;
  /// The games that have ended, but are not counted yet.
  std::map<int, GameRecord> waiting_;
  Repeats repeats_;
  MatchResult result_;
};

}  // namespace evomcts
