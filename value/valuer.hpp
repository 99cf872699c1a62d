#pragma once

#include <vector>

#include "value/dense.hpp"
#include "value/reader.hpp"

namespace evomcts::value {

/// Values positions, each from what differs from an earlier one. The result does not depend on
/// which came before. It is one thread's scratch space, and allocates nothing after it is made.
class Valuer {
 public:
  /// No estimate is as good as a proof.
  static constexpr float kSurest = 0.99F;

  /// The network must outlive it.
  explicit Valuer(const Network& network);

  [[nodiscard]] const Network& network() const { return *network_; }

  /// From the viewer's view of a position with so many moves, which is not over.
  std::int32_t sum(const Position& position, std::uint32_t moves, Side viewer);
  /// For this side, between -kSurest for a loss and kSurest for a win.
  float value(const Position& position, std::uint32_t moves, Side side) {
    const Side viewer = network_->senses().viewer(position, side);
    const float value =
        kSurest * squashed(static_cast<float>(sum(position, moves, viewer)) / kWeightUnit);
    return viewer == side ? value : -value;
  }

 private:
  /// The last position that one side viewed. Each side has its own, because the same board
  /// looks wholly different to another.
  struct View {
    explicit View(const Network& network);

    Reader reader;
    /// The weight that each place is at, and the band of each dial.
    std::vector<std::int32_t> entries;
    std::vector<int> bands;
    std::int32_t sum = 0;
  };

  const Network* network_;
  std::vector<View> views_;
  std::vector<Change> changes_;
};

}  // namespace evomcts::value
