#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <vector>

#include "games/rules/position.hpp"

// A search from a guess cannot know what the others' moves have given away, or what its own will.
// So it neither bluffs nor calls a bluff. A small game can be solved as a whole instead.
namespace evomcts::learning {

struct Equilibrium {
  /// The kernel's entries.
  std::vector<std::int16_t> book;
  /// The most by which any seat could raise its mean result, if the others kept to the book.
  double exploitability;
};

/// By CFR+ (Tammelin). Nothing unless the game hides something from rivals, is small, and the book
/// comes near an equilibrium. It may not where views leave out what their players have seen before.
std::optional<Equilibrium> solve(const Position& start, const std::stop_token& stop = {});

}  // namespace evomcts::learning
