#pragma once

#include "arena/players/player.hpp"
#include "mcts/search.hpp"

namespace evomcts {

class MctsPlayer final : public Player {
 public:
  /// The moves that it appraises: those that it has looked into, or all that have a value. It does
  /// the latter too for a caller that may choose another move, and that then moves the tree on.
  enum class Appraises : std::uint8_t { Searched, Valued, ForCaller };

  MctsPlayer(mcts::SearchSettings settings, mcts::Domain domain,
             Appraises appraises = Appraises::Searched);

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override;
  [[nodiscard]] int batch_size() const override { return batch_size_; }
  [[nodiscard]] double seat_bytes() const override;
  [[nodiscard]] bool gains_from_leaves() const;
  [[nodiscard]] const mcts::SearchSettings& settings() const { return settings_; }

 private:
  void answer_inquiry(mcts::Search& search, Seat& seat, const std::stop_token& stop) const;

  mcts::SearchSettings settings_;
  mcts::Domain domain_;
  int batch_size_;
  Appraises appraises_;
};

}  // namespace evomcts
