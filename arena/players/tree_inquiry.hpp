#pragma once

#include "arena/players/inquiry.hpp"
#include "mcts/search.hpp"

// How a tree search answers an Inquiry.
namespace evomcts {

/// Replaces the tree of a search that has not begun by a root that has only these moves. Each
/// counts as visited once.
void narrow_root(mcts::Tree& tree, const mcts::SearchSettings& settings, const Position& root,
                 std::span<const Move> moves);

/// A line for each child of the root that has a value, that of the search's choice first.
Findings findings_of(const mcts::Search& search, const mcts::Tree& tree,
                     const mcts::SearchSettings& settings, const Position& root);

}  // namespace evomcts
