#pragma once

#include <vector>

#include "evolution/coplay/state.hpp"

namespace evomcts {

struct Ancestor {
  /// Counting from 1, and its place there.
  int generation;
  int index;
  /// Nothing in the first generation.
  std::optional<gp::Birth> birth;
  /// Whether the champion descends from it by parents alone, and through no donor of a subtree.
  bool main_line;
};

/// The champion and all that it has inherited from, the latest generation first.
std::vector<Ancestor> ancestry(const RunState& state);

}  // namespace evomcts
