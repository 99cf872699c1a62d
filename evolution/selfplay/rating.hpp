#pragma once

#include "base/stats/tally.hpp"

namespace evomcts::learning {

/// Elo above the untrained value, at self-play's budget, from a chain of matches.
struct Rating {
  double elo = 0;
  double variance = 0;

  /// Of a player with this result against one that has this rating.
  [[nodiscard]] Rating after(const Tally& result) const;
  [[nodiscard]] Estimate estimate() const;
};

}  // namespace evomcts::learning
