#pragma once

#include "arena/players/minimax.hpp"

namespace evomcts {

/// What a simulation counts as, where alpha-beta is given a budget in them.
inline constexpr std::uint64_t kNodesForASimulation = mcts::kernel::PositionsForASimulation;

class MinimaxPlayer final : public Player {
 public:
  explicit MinimaxPlayer(MinimaxSettings settings) : settings_(std::move(settings)) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override;
  [[nodiscard]] const MinimaxSettings& settings() const { return settings_; }

 private:
  MinimaxSettings settings_;
};

/// A champion that turned out to be alpha-beta still takes the options of `evo`.
Options as_minimax(Options options);

}  // namespace evomcts
