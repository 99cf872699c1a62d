#pragma once

#include <stop_token>

#include "learning/model.hpp"

namespace evomcts::learning {

/// Takes one AdaGrad step (Duchi et al.) on the cross-entropy of each block in turn, each under one
/// of the game's symmetries. Threads share out the terms, and the weights come out the same on any
/// number of them.
void fit(Model& model, std::span<const Block* const> blocks, float rate, Random random,
         const std::stop_token& stop = {});

/// The mean squared difference between the model's values and the targets, on their scale of -1
/// to 1.
double error_of(const Model& model, std::span<const Block> blocks);

}  // namespace evomcts::learning
