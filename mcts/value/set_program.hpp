#pragma once

#include <span>
#include <vector>

#include "mcts/kernel/hosted.hpp"
#include "mcts/value/set_language.hpp"

namespace evomcts::mcts::kernel {
#include "mcts/kernel/program.h"
}

namespace evomcts::value {

namespace kernel = mcts::kernel;

inline bool has_cell(const std::uint64_t* set, unsigned cell) {
  return (set[cell / 64] >> cell % 64 & 1) != 0;
}

/// Trees of the SetLanguage, compiled together. Each tree of numbers gives a number, in their
/// order. Each tree of sets gives a mark, and so does each that counts a set.
struct SetProgram {
  /// Without trees it needs no board.
  explicit SetProgram(const GameDescription& game, std::vector<gp::Tree> of = {});
  SetProgram(const SetLanguage& language, std::vector<gp::Tree> of);

  /// It points into this.
  [[nodiscard]] kernel::Program for_kernel() const;
  /// The tree behind a mark.
  [[nodiscard]] int tree_of_mark(int mark) const { return marking_trees[mark]; }

  std::vector<gp::Tree> trees;
  std::vector<kernel::Instruction> instructions;
  std::vector<kernel::Summand> summands;
  std::vector<std::int32_t> marks;
  std::vector<int> marking_trees;
  int numbers = 0;

 private:
  kernel::Program board_{};
};

}  // namespace evomcts::value
