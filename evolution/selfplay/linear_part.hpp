#pragma once

#include "evolution/selfplay/residuals.hpp"
#include "evolution/selfplay/stepwise.hpp"

namespace evomcts::learning {

/// The trends of a model's tables of single numeric features, fitted to its errors all together by
/// least squares. Such a table is one place among a thousand, so gradient steps take very long to
/// find a steep slope, or to tell apart two features that mostly agree.
class LinearPart {
 public:
  /// On so many of the first batches, and without the program `except`.
  LinearPart(const Model& model, const Residuals& residuals, std::size_t batches, int except = -1);
  LinearPart(const Model& model, const Residuals& residuals)
      : LinearPart(model, residuals, residuals.batches.size()) {}

  /// Leaves what the trends cannot account for. There is a column for each of those batches.
  void take_out_of(std::span<Column<float>> values) const;
  /// Whether the trends explain more of these errors, which are the same as before, than luck
  /// would.
  [[nodiscard]] bool is_significant(const Residuals& residuals) const;
  /// Takes this share of Newton's step, or less if that is very long, in the same model.
  void step(Model& model, double share) const;

 private:
  struct Line {
    std::size_t table;
    /// For each of its entries.
    std::vector<float> trend;
  };

  /// The first is flat.
  std::vector<Line> lines_;
  std::size_t batches_;
  Stepwise regression_;
};

/// The variance of the terms that read the board, over that of the whole sum.
double share_of_the_board(const Model& model, std::span<const Minibatch> batches);

}  // namespace evomcts::learning
