#pragma once

#include "arena/json.hpp"
#include "arena/runner.hpp"
#include "evolution/selfplay/selfplay.hpp"
#include "games/rules/picture/drawing.hpp"

// The data of a report's page.
namespace evomcts::cli {

/// For a run that has a generation.
Json learning_json(const learning::SelfPlay& run, const Control& control);

/// A game in which the champion moves first. It is not picked for its result.
GameRecord sample_game(const Domain& domain, std::uint64_t seed, const Player& champion,
                       const Player& opponent);

/// What the pages of both methods show, with a sample game.
Json run_json(const Method& run, const GameRecord& game);

/// What games of the player against itself show of the game. A report must not take long, so they
/// are only as many as are `affordable`, within bounds.
Json self_match_json(const Domain& domain, std::uint64_t seed, const Player& player,
                     double affordable, const Control& control);

Json shape_json(const evomcts_shape& shape);

}  // namespace evomcts::cli
