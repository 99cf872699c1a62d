#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "mcts/value/perceptron.hpp"

namespace evomcts::learning {

/// A position as the rows that it adds to a first layer, with what its outputs should be.
struct Example {
  std::span<const std::uint16_t> rows;
  /// For the value: each seat's result from the viewer's on, and then the lead in score that each
  /// is still to gain. For the policy: the worth of each of the moves.
  std::span<const float> targets;
  /// Only for the policy: those moves, and the cells of the mover's view.
  const value::kernel::Located* moves = nullptr;
  const std::uint8_t* cells = nullptr;
};

/// Examples one after another.
struct ExampleList {
  /// Where each ends.
  struct End {
    std::uint32_t row = 0;
    std::uint32_t target = 0;
  };

  [[nodiscard]] std::size_t size() const { return ends.size(); }
  [[nodiscard]] Example operator[](std::size_t i) const {
    const End first = i > 0 ? ends[i - 1] : End();
    return {std::span(rows).subspan(first.row, ends[i].row - first.row),
            std::span(targets).subspan(first.target, ends[i].target - first.target),
            moves.empty() ? nullptr : &moves[first.target],
            cells.data() + i * (cells.size() / size())};
  }
  /// All that has been added since the last one.
  void end_example() {
    ends.push_back(
        {static_cast<std::uint32_t>(rows.size()), static_cast<std::uint32_t>(targets.size())});
  }
  [[nodiscard]] auto fields() { return std::tie(ends, rows, targets, moves, cells); }

  std::vector<End> ends;
  std::vector<std::uint16_t> rows;
  std::vector<float> targets;
  std::vector<value::kernel::Located> moves;
  std::vector<std::uint8_t> cells;
};

/// A policy's example has no more moves than this.
inline constexpr std::size_t kMostCompared = 3;

/// Writes how often each of the moves with these merits is chosen.
void odds_of(std::span<const float> merits, float temperature, std::span<float> odds);

}  // namespace evomcts::learning
