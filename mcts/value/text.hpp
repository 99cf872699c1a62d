#pragma once

#include <string>
#include <string_view>

#include "mcts/value/network.hpp"

// A network as lines of text, each of which begins with a key:
//
//   board ROWS COLUMNS KINDS NUMBERS GRID SYMMETRIES     of the game that it was made for
//   program TREE                                         for each evolved program
//   gauge NAME TWIN START SHARE START SHARE ...          for each gauge with several levels
//   points UNIT BITS SCORE RESULT SCORE RESULT ...       if the sum is the score still to come
//   book ENTRIES LETTERS                                 if the game has been solved
//   tree TREE
//   weights W W ...                                      for each table or layer; zN is N zeros
//   letters WORD                                         in place of that, as in letters.hpp
//   binary                                               or this, for the next of those in binary
//
// A perceptron takes the tree's place, and has weights for the value and any policy:
//
//   perceptron kinds K K ... numbers N N ...             the secrets, if there are any
//
// A policy may follow a tree:
//
//   policy ENDS VIEW_MAP
//   set TREE                                             for each evolved set
//   weights W W ...                                      or letters, or binary
//
// Weights in binary follow the text and a byte of 0. They are compressed as in
// base/compression.hpp, in 16 bits, where 0, 1, 2, 3 stand for 0, -1, 1, -2 and so on.
namespace evomcts::value {

std::string to_text(const Network& network);
/// With the weights of its large tables in binary.
std::string to_bytes(const Network& network);
/// The same if it has more than two million weights, and otherwise all text.
std::string to_text_or_bytes(const Network& network);

/// Of either form. Throws an InputError, "PLACE:LINE: CAUSE", unless it is whole and made for such
/// a game. The text begins at `first_line` of the place.
std::shared_ptr<const Network> parse_network(std::string_view text, const GameDescription& game,
                                             const std::string& place, int first_line = 1);

}  // namespace evomcts::value
