#pragma once

#include <array>

#include "mcts/kernel/hosted.hpp"

namespace evomcts::mcts {

namespace kernel {
#include "mcts/kernel/mast.h"
}

/// One of the moves, as likely as its weight.
Move draw_by_mast(const kernel::Mast& mast, Side side, const MoveSet auto& moves, Random& random) {
  const std::uint32_t size = moves.size();
  if (size == 1) return moves[0];
  std::array<Move, kernel::MostSampled> weighed;
  if (size > mast.sample) {
    random.draws_below(size, mast.sample, [&](int i, std::uint32_t at) { weighed[i] = moves[at]; });
  } else {
    for (std::uint32_t i = 0; i < size; ++i) weighed[i] = moves[i];
  }
  return draw_by_weight(&mast, side, weighed.data(), std::min(size, mast.sample), &random);
}

}  // namespace evomcts::mcts
