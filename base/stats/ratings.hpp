#pragma once

#include <span>
#include <vector>

#include "base/stats/tally.hpp"

namespace evomcts {

/// [one][other] holds the results of `one`, and [other][one] the same reversed.
using CrossTable = std::vector<std::vector<Tally>>;

/// One pair or rotation of a cross table, in the terms of Tally::head_to_head().
struct Meeting {
  int one;
  int other;
  double points;
  double total;
};

/// Meetings of different pairings that share an opening or a deal, and so may go alike.
using Round = std::vector<Meeting>;

/// Of a player who leads by so many Elo, head to head.
double expected_score(double elo);

/// Elo ratings, fitted jointly, with the anchor at exactly 0. A lead of 400 means ten times the
/// opponent's result, seat for seat. For two sides that is the maximum likelihood with a draw as
/// half a win, and for more it is Luce's model of who wins.
///
/// Every player must be linked to the anchor by games. Each also gets one virtual game, half won
/// and half lost, shared among its opponents, which keeps the rating of a clean sweep finite. The
/// intervals are sandwich estimates over pairs or rotations, so they allow for draws and for the
/// first move, or over the `rounds` if that makes them wider.
std::vector<Estimate> fit_ratings(const CrossTable& table, int anchor,
                                  std::span<const Round> rounds = {});

}  // namespace evomcts
