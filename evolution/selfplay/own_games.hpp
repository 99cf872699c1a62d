#pragma once

#include "arena/game_record.hpp"
#include "evolution/selfplay/game_counts.hpp"
#include "mcts/value/policy.hpp"

namespace evomcts::learning {

/// Games that all begin alike would teach little that is new.
struct Openings {
  /// The most moves that are made without a search. Most games have few.
  int longest = 1;
  /// Draws all but the last of them, if there is one. Random moves lead to positions that no player
  /// meets: in a game with pieces in hand, they soon waste them all.
  const value::Policy* policy = nullptr;
};

/// One thread's games of a player against itself. All sides search in one tree, so that a move
/// gains from the search for the one before.
class OwnGames {
 public:
  /// All must outlive it.
  OwnGames(const Player& player, const Position& start, Openings openings);

  /// With the moves and the searches' opinions. Adds it to the counts.
  GameRecord play(Random random, GameCounts& counts, const std::stop_token& stop = {});

 private:
  Move opening_move(bool is_last, value::kernel::Trail& trail, Random& random);

  const Player& player_;
  const Position& start_;
  Openings openings_;
  std::unique_ptr<Position> position_;
  Seat seat_;
  std::vector<Appraisal> appraisals_;
  /// For the openings' policy.
  std::optional<value::Rater> rater_;
  std::vector<Move> moves_;
  std::vector<value::kernel::Located> located_;
};

}  // namespace evomcts::learning
