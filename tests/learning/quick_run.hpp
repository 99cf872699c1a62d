#pragma once

#include "arena/match.hpp"
#include "evolution/selfplay/costs.hpp"

namespace evomcts::learning {

/// What so many small generations learn, in a game that gets a perceptron.
inline NetworkPtr learnt_in(int generations, const Domain& domain) {
  SelfPlaySettings settings = SelfPlaySettings::for_contest(domain.start->contest());
  settings.selfplay = {.nodes = 400'000, .simulations = 1, .position_cost = 100};
  measure_selfplay(settings, domain);
  Learner learner = first_learner(domain, settings);
  for (int generation = 0; generation < generations; ++generation)
    learn(learner, generation, domain, settings, {});
  return learner.model.network();
}

/// The low end of the interval for the score of that search with the network.
inline double least_score(const char* search, const NetworkPtr& network, const char* opponent,
                          int games, const Domain& domain) {
  return play_match(domain, *player_with(search, network, domain), *make_player(opponent, domain),
                    {games, 0, Random(1)})
      .tally.score()
      .low;
}

}  // namespace evomcts::learning
