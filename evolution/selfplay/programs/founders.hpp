#pragma once

#include "evolution/selfplay/programs/boards.hpp"

namespace evomcts::learning {

/// Programs of this type that follow from one rule for all games. For each kind of piece they tell
/// of its chains by their empty neighbours, of the cells beside it, of what it can reach, and of
/// its shortest paths to each edge, to each other kind and across the board.
std::vector<gp::Tree> founders_of(const value::SetLanguage& language, gp::Type type,
                                  const Boards& boards);

}  // namespace evomcts::learning
