#pragma once

#include "arena/json.hpp"
#include "arena/runner.hpp"
#include "evolution/checkpoint.hpp"

// The data of a report's page.
namespace evomcts::cli {

/// For a run that learns by self-play and has a generation.
Json learning_json(const Checkpoint& run);

/// A game in which the champion moves first. It is not picked for its result.
GameRecord sample_game(const Experiment& experiment, const Player& champion,
                       const Player& opponent);

/// A picture and a caption for each of its positions, and the result.
Json frames_json(const GameRecord& game, const Domain& domain);

/// Every generation's statistics.
Json statistics_json(const RunState& state);

}  // namespace evomcts::cli
