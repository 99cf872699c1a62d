#pragma once

#include <functional>

#include "evolution/selfplay/programs/population.hpp"
#include "evolution/selfplay/residuals.hpp"

// How a program's number is held against a value's errors.
namespace evomcts::learning {

/// A program's numbers in so many batches of positions.
struct Numbers {
  Numbers(const value::SetProgram& program, const Boards& boards, std::size_t batches);

  /// In standard deviations from their mean, of which a few count at most.
  [[nodiscard]] std::vector<Column<float>> deviations() const;
  /// By their deviations, once `take_out` has taken out of those what the value knows already.
  [[nodiscard]] Judgement judgement(
      const Residuals& residuals,
      const std::function<void(std::vector<Column<float>>&)>& take_out) const;

  std::vector<float> amounts;
  std::uint64_t behaviour = 0;
  double nanoseconds = 0;
};

/// With whichever sign fits, which the values are left with.
TermScore best_score(std::vector<Column<float>>& values, const Residuals& residuals);

/// More time goes to more positions as well as to more offspring.
std::size_t batches_to_judge_on(const ProgramSettings& settings);

}  // namespace evomcts::learning
