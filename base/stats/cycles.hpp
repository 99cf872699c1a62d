#pragma once

#include <vector>

#include "base/stats/ratings.hpp"

namespace evomcts {

/// Players of whom each is ahead of the next, and the last ahead of the first.
struct Cycle {
  std::vector<int> players;
  /// Whether every one of those leads is more than luck, by its 95% interval.
  bool firm = false;

  bool operator==(const Cycle&) const = default;
};

/// A shortest cycle through each player who is in one, the firm ones first.
std::vector<Cycle> find_cycles(const CrossTable& table);

}  // namespace evomcts
