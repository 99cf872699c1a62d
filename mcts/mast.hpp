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
  const std::uint32_t count = std::min(size, mast.sample);
  if (count <= 1) return moves[0];
  std::array<Move, kernel::MostSampled> weighed;
  std::array<float, kernel::MostSampled> sums;
  float total = 0;
  const auto weigh = [&](int i, std::uint32_t index) {
    weighed[i] = moves[index];
    sums[i] = total += mast_weight(&mast, side, weighed[i]);
  };
  if (size > count) {
    random.draws_below(size, count, weigh);
  } else {
    for (std::uint32_t i = 0; i < count; ++i) weigh(i, i);
  }
  return weighed[kernel::draw_by_weight(sums.data(), count, &random)];
}

}  // namespace evomcts::mcts
