#pragma once

#include <vector>

#include "stats/tally.hpp"

namespace evomcts {

/// [one][other] holds the results of `one`, and [other][one] the same reversed.
using CrossTable = std::vector<std::vector<Tally>>;

/// Of a player who leads by so many Elo.
double expected_score(double elo);

/// Elo ratings, fitted jointly by maximum likelihood with a draw as half a win, the anchor at
/// exactly 0. Every player must be linked to it by games. Each also gets one virtual game, half won
/// and half lost, shared among its opponents, which keeps the rating of a clean sweep finite. The
/// intervals are sandwich estimates over pairs, so they allow for draws and for the first move.
std::vector<Estimate> fit_ratings(const CrossTable& table, int anchor);

}  // namespace evomcts
