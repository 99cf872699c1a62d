#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/engine/engine_player.hpp"

namespace evomcts::cli {

/// What UCI's go command asks for. Times are in seconds.
struct UciGo {
  /// Skips the words that it does not know.
  explicit UciGo(std::span<const std::string> words);

  /// The smallest of the limits on time, less the overhead; nothing if there is none.
  [[nodiscard]] std::optional<double> seconds(const Position& position, double overhead) const;
  [[nodiscard]] SearchLimits limits(const Position& position) const;
  /// Those of searchmoves that are legal, each once.
  [[nodiscard]] std::vector<Move> moves(const Position& position) const;

  bool infinite = false;
  bool ponder = false;
  int nodes = 0;
  int depth = 0;
  int moves_to_go = 0;
  std::optional<double> move_time;
  /// For each side.
  std::array<std::optional<double>, 2> left;
  std::array<double, 2> increment{};
  /// The words after searchmoves.
  std::vector<std::string> search_moves;
};

}  // namespace evomcts::cli
