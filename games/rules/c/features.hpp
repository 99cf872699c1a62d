#pragma once

#include "games/rules/description.hpp"

// The terminals of a C game's playout formulas, which are derived from what it observes.
namespace evomcts {

/// What one of CGame::features() reads, for code that computes it without a CGame.
struct DerivedTerminal {
  enum class Kind : std::uint8_t { MoveCount, Lead, Number, KindCount, Holds };

  Kind kind;
  /// The game's number, or the kind of cell.
  int index = 0;
  int cell = 0;
};

DerivedTerminal derived_terminal(const Feature& feature, const GameDescription& board);

}  // namespace evomcts
