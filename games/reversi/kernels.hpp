#pragma once

#include "games/reversi/lanes.hpp"

// The vector steps of a ply, each over all lanes in play. Reversi<Size> is their scalar twin.
namespace evomcts::reversi {

template <int Size>
struct Kernels {
  /// Fills now.moves.
  void (*find_moves)(LaneBoards<Size>& boards);
  /// The lanes that have none, a bit each.
  std::uint64_t (*without_moves)(const LaneBoards<Size>& boards);
  /// Fills drawn[].
  void (*draw)(LaneBoards<Size>& boards);
  /// Plays drawn[0].
  void (*play)(LaneBoards<Size>& boards);
  /// Fills next[] and the columns from drawn[], and returns the number of rows.
  int (*try_candidates)(LaneBoards<Size>& boards, Columns& columns);
  /// Moves on to the candidate that leaves the opponent the lowest value.
  void (*play_best)(LaneBoards<Size>& boards, const float* values);
};

/// Those for the instruction set in use.
template <int Size>
const Kernels<Size>& kernels();
template <>
const Kernels<8>& kernels<8>();
template <>
const Kernels<10>& kernels<10>();

}  // namespace evomcts::reversi
