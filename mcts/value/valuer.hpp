#pragma once

#include <vector>

#include "mcts/value/network.hpp"
#include "mcts/value/reader.hpp"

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
    const Side viewer = network_->feature_set().viewer(position, side);
    return value_of(sum(position, moves, viewer), viewer, side);
  }

  /// A position that has been observed, but not yet valued.
  struct Glance {
    /// The same for two positions of a duel if the value cannot tell them apart.
    std::uint64_t key;
    std::uint32_t moves;
    Side viewer;
  };
  /// value() in two steps, of which the second may be left out. It must be of the latest glance.
  Glance glance(const Position& position, std::uint32_t moves, Side side);
  float value(const Glance& glance, Side side);

 private:
  /// The last position that one side viewed. Each side has its own, because the same board
  /// looks wholly different to another.
  struct View {
    explicit View(const Network& network);

    Reader reader;
    /// The weight that each place is at, and the band of each dial.
    std::vector<std::int32_t> entries;
    std::vector<int> bands;
    /// Of the tables.
    std::int32_t sum = 0;
    /// Of each layer.
    std::vector<Row> charges;
  };

  /// A cell's kind or a dial's band has changed.
  struct Change {
    int slot;
    std::int16_t before;
    std::int16_t after;
  };

  static float value_of(std::int32_t sum, Side viewer, Side side) {
    const float value = kSurest * squashed(static_cast<float>(sum) / kWeightUnit);
    return viewer == side ? value : -value;
  }
  /// Of the position that the view's reader has just observed.
  std::int32_t sum_in(View& view, std::uint32_t moves);
  std::span<const Change> compare(View& view, std::uint32_t moves);
  void move_entries(View& view, std::span<const Change> changes);
  std::int32_t fire_layers(View& view, std::span<const Change> changes);

  const Network* network_;
  std::vector<View> views_;
  std::vector<Change> changes_;
  /// A bundle in the low half, and in the high one by how many strides its places move on.
  std::vector<std::uint64_t> steps_;
  std::vector<RowChange> row_changes_;
  std::vector<const Row*> outputs_;
};

}  // namespace evomcts::value
