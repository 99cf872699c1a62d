#pragma once

#include "mcts/value/network.hpp"

namespace evomcts::value {

/// The kernel's valuer, with its memory. It allocates nothing after it is made.
class Valuer {
 public:
  /// The network must outlive it.
  explicit Valuer(const Network& network) : Valuer(network.for_kernel()) {}
  explicit Valuer(const kernel::Network& network) : valuer_(new_valuer(&memory_, &network)) {}

  kernel::Valuer* get() { return valuer_; }
  [[nodiscard]] const kernel::Network& network() const { return valuer_->network; }

  /// From the viewer's view of a position with so many moves, which is not over. For tables that
  /// serve all seats, the viewer is the side to move.
  std::int32_t sum(const Position& position, std::uint32_t moves, Side viewer) {
    return observed_sum(get(), observe_for(get(), &position, viewer), moves);
  }

  /// For this side, between -1 for a loss and 1 for a win.
  float value(const Position& position, std::uint32_t moves, Side side) {
    return value_for(get(), &position, moves, side);
  }

 private:
  kernel::OwnedMemory memory_;
  kernel::Valuer* valuer_;
};

}  // namespace evomcts::value
