#pragma once

#include "arena/ranks/team.hpp"
#include "arena/runner.hpp"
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

/// The games with these numbers of a search against itself, with its opinions.
std::vector<GameRecord> play_itself(const Player& player, Team::Range games, Openings openings,
                                    const Domain& domain, Random random, const Control& control);

}  // namespace evomcts::learning
