#pragma once

#include <cstdint>
#include <functional>

#include "games/rules/position.hpp"

// Cheap games that show what a game is like, before anything has been learnt of it.
namespace evomcts::value {

/// A greedy player takes the move that puts it furthest ahead in the game's score.
enum class Style : std::uint8_t { Random, Greedy };

/// Shows each position of a few games, or of enough to hold about so many, the finished ones too.
/// They are not kept, since a state may be large.
void play_trial_games(const Position& start, Style style, int positions, Random random,
                      const std::function<void(const Position&)>& visit);

}  // namespace evomcts::value
