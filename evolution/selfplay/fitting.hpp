#pragma once

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/model.hpp"

namespace evomcts::learning {

struct FitSettings {
  float rate = 0;
  /// Factors on the steps of the terms that read the board, and of those that read only numbers.
  float board_share = 1;
  float numbers_share = 1;
};

/// Takes one AdaGrad step (Duchi et al.) on the cross-entropy of each batch in turn, each under one
/// of the game's symmetries. Threads and ranks share out the terms, and the weights come out the
/// same on any number of them. `rate` is that of the tables.
void fit(Model& model, std::span<const Minibatch* const> batches, FitSettings settings,
         Random random, const Team& team = Team());

/// The variance of the terms that read the board, over that of the whole sum.
double share_of_the_board(const Model& model, std::span<const Minibatch> batches);

/// The mean squared difference between the model's values and the targets, on their scale of -1
/// to 1.
double error_of(const Model& model, std::span<const Minibatch> batches, const Team& team = Team());

}  // namespace evomcts::learning
