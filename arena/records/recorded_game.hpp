#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arena/catalogue/catalogue.hpp"

namespace evomcts {

/// A game or a position from a file, or for one. Its moves are legal.
struct RecordedGame {
  std::shared_ptr<const Domain> domain;
  /// What it was set up from; empty if it began as usual.
  std::string fen{};
  /// With the forced passes that the file left out.
  std::vector<Move> moves{};
  /// Where it begins, as in "games.pgn:120".
  std::string place{};
  /// What its reader should be told, or nothing.
  std::string remark{};

  /// Before the moves, and after them.
  [[nodiscard]] std::unique_ptr<Position> start() const;
  [[nodiscard]] std::unique_ptr<Position> end() const;
};

}  // namespace evomcts
