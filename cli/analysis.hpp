#pragma once

#include <map>
#include <string>

#include "arena/json.hpp"
#include "arena/live_game.hpp"

namespace evomcts::cli {

/// What a player makes of a position, in a form that a person can trust: no value is a bound.
class Analysis {
 public:
  /// Consults the player. Of its moves, at most `most_moves` are kept.
  Analysis(LiveGame& game, const Player& player, std::size_t most_moves = SIZE_MAX);

  /// The move that the player would make, and what finding it took.
  [[nodiscard]] std::string best() const { return position_->notation(advice_.move); }
  [[nodiscard]] const Effort& effort() const { return advice_.effort; }

  /// Empty if the player appraises no move.
  [[nodiscard]] std::string moves_table() const;
  [[nodiscard]] Json moves_json() const;
  /// Empty, unless the best move overlooks a win in one for either side.
  [[nodiscard]] std::string warning() const;

 private:
  /// Where a minimax has seen every line to its end, and some are neither won, drawn nor lost, the
  /// values become expected results.
  void show_exact_results();
  void keep(const Findings& findings);

  std::unique_ptr<Position> position_;
  LiveGame::Advice advice_;
  std::map<Move, Line> lines_;
};

}  // namespace evomcts::cli
