#pragma once

#include "mcts/settings.hpp"

namespace evomcts::mcts {

/// The move that a search plays, from a root with at least one child. With the solver that is the
/// quickest win if it has proved one, and never a move that loses at once while another does not.
Move final_move(const SearchSettings& settings, const Selection& selection, const Tree& tree,
                const Position& root);

}  // namespace evomcts::mcts
