#pragma once

#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/shards.hpp"

namespace evomcts::learning {

struct FitSettings {
  /// Of the tables.
  float rate = 0;
  /// Factors on the steps of the terms that read the board, and of those that read only numbers.
  float board_share = 1;
  float numbers_share = 1;
  float policy_rate = 0;
  /// The weights are averaged over about so many times the steps of this fit.
  double averaged = 0;
};

/// Fits the value and any policy to each position once, by their cross-entropies. A step takes a
/// batch from every shard, each under one of the game's symmetries. The weights come out the same
/// on any threads and ranks. Gives the mean probability that the policy gave to the choices, each
/// before it was learnt from.
double fit(Model& model, const Shards& games, const Position& start, const FitSettings& settings,
           Random random, const Team& team = Team());

}  // namespace evomcts::learning
