#pragma once

#include "mcts/settings.hpp"
#include "players/player.hpp"

namespace evomcts {

class MctsPlayer final : public Player {
 public:
  MctsPlayer(mcts::SearchSettings settings, mcts::Domain domain);

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override;
  [[nodiscard]] int batch_size() const override { return batch_size_; }
  [[nodiscard]] double seat_bytes() const override;
  [[nodiscard]] bool gains_from_leaves() const;
  [[nodiscard]] const mcts::SearchSettings& settings() const { return settings_; }

 private:
  mcts::SearchSettings settings_;
  mcts::Domain domain_;
  int batch_size_;
};

}  // namespace evomcts
