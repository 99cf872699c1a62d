#pragma once

#include <bitset>

#include "games/carcassonne/regions.hpp"

namespace evomcts::carcassonne {

/// The regions that a sum has met, so that none counts twice.
class Counted {
 public:
  /// 1 the first time, then 0.
  int add(int label) {
    const bool fresh = !labels_[label];
    labels_[label] = true;
    return int{fresh};
  }

 private:
  std::bitset<Regions::kMaxLabel + 1> labels_;
};

}  // namespace evomcts::carcassonne
