#pragma once

#include <functional>

#include "arena/runner.hpp"
#include "evolution/selfplay/contenders.hpp"

// The best constants of a search differ much from game to game, by more than a race could sort out.
namespace evomcts::learning {

/// Whether it is a search whose constants tuned() can change.
bool is_tunable(const PlayerSpec& search);
/// Whether the two are the same but for those.
bool is_tuning_of(const PlayerSpec& one, const PlayerSpec& other);

using PlayerMaker = std::function<std::unique_ptr<Player>(const PlayerSpec&)>;

/// An evolution strategy with mirrored offspring (Brockhoff et al.), in about so many games of a
/// duel. Each offspring plays its mirror image, and the constants move towards the winners, by less
/// the more games have been played. So a few games leave them about where they were.
PlayerSpec tuned(PlayerSpec search, const PlayerMaker& player_of, int games, int opening,
                 const Domain& domain, Random random, const Control& control);

}  // namespace evomcts::learning
