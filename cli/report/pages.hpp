#pragma once

#include "arena/json.hpp"
#include "arena/runner.hpp"
#include "evolution/selfplay/selfplay.hpp"

// The data of a report's page.
namespace evomcts::cli {

/// For a run that has a generation.
Json learning_json(const learning::SelfPlay& run);

/// A game in which the champion moves first. It is not picked for its result.
GameRecord sample_game(const Domain& domain, std::uint64_t seed, const Player& champion,
                       const Player& opponent);

/// What the pages of both methods show, with a sample game.
Json run_json(const Method& run, const GameRecord& game);

}  // namespace evomcts::cli
