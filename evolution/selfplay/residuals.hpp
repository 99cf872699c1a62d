#pragma once

#include <functional>

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/model.hpp"

// The cheap fitness of a term: how much it explains of what the model gets wrong.
namespace evomcts::learning {

/// What a model makes of some batches.
struct Residuals {
  Residuals(const Model& model, std::span<const Minibatch> of, const Team& team = Team());
  /// Of any value, which gives its sums for a batch's number. A linear one's targets are sums too.
  Residuals(std::span<const Minibatch> of, const std::function<Column<float>(std::size_t)>& sums_of,
            const Team& team, bool is_linear = false);

  std::span<const Minibatch> batches;
  /// For each position: the target less the value, and how fast the value rises with the sum.
  std::vector<Column<float>> errors;
  std::vector<Column<float>> slopes;
  /// The error that there is to explain, for each position.
  double unexplained = 0;
  /// The mean square of the errors.
  double error = 0;
  /// More than any position's game.
  int games = 0;
};

/// Sets the table's weights by one Newton step on so many of the last batches, each weight as if it
/// were the only one. Their common scale is left for a TermScore to find.
void estimate(WeightTable& table, const value::FeatureSet& feature_set, const Residuals& residuals,
              int batches);

/// The table's value in each position of so many of the first batches.
std::vector<Column<float>> values_of(const WeightTable& table, const value::FeatureSet& feature_set,
                                     const Residuals& residuals, int batches);

/// What adding some values to the model's sums would do.
struct TermScore {
  TermScore(std::span<const Column<float>> values, const Residuals& residuals);

  /// They count less this, which any other term can make up for.
  double mean = 0;
  /// The best factor for them; 0 if they point the wrong way.
  double scale = 0;
  /// The share of the error that they explain at that scale.
  double gain = 0;
  /// The square of how many standard errors that is from none, with each game as one sample.
  double evidence = 0;
  /// The most, within chance, by which the error would grow if they were taken from the sums.
  double loss_without = 0;
  /// How much of that is owed to chance.
  double doubt = 0;
};

/// Lessens the errors as if these values had been added to the sums, as their score says.
void explain(std::span<const Column<float>> values, const TermScore& score, Residuals& residuals);

}  // namespace evomcts::learning
