#pragma once

#include "evolution/learning_steps.hpp"

// What self-play has learnt, as a part of a checkpoint.
namespace evomcts {

namespace stored {
class Learnt;
}

void store(const Learnt& learnt, stored::Learnt& out);

/// Throws an InputError if it does not fit the game. The outcome's verdict is left to the finale.
Learnt load(const stored::Learnt& in, const GameDescription& game);

}  // namespace evomcts
