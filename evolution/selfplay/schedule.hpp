#pragma once

#include "evolution/selfplay/learner.hpp"

namespace evomcts::learning {

/// The greatest power of two up to the wanted number, and at least 2.
int shards_for(double wanted, double most);

/// Bootstrapping carries a result back slowly, and in a long game would never reach its start. So
/// this raises lambda until a target looks so many moves ahead.
double lambda_to_reach(double moves, double lambda);

/// How a generation of tables is cut up. It depends on the run's age alone, and not on its cores.
struct Schedule {
  Schedule(const Learner& learner, int generation, const SelfPlaySettings& settings);

  /// In each, games are played and then fitted.
  int rounds;
  /// A step of the fit takes a batch from each. An older run has more, since it learns more slowly,
  /// and so has work for more cores between their meetings.
  int shards;
  /// In a round, as many for each shard.
  int games;
  /// The weights are averaged over so many rounds.
  double averaged;
};

}  // namespace evomcts::learning
