#pragma once

#include "evolution/selfplay/shards.hpp"

namespace evomcts::learning {

inline Episodes random_games(int games, const Position& start, Random random) {
  std::uint64_t plies = 0;
  return random_episodes(games, start, {}, random, plies);
}

/// All the positions of these games.
inline std::vector<Minibatch> batches_in(const Episodes& games, const Position& start,
                                         const value::FeatureSet& feature_set) {
  const Team alone;
  return Sampler(start, feature_set, alone).batches(deal(games, 1, alone), INFINITY, Random(1));
}

/// All their lessons, in order.
struct AllLessons {
  AllLessons(const Episodes& games, const Position& start) {
    const value::FeatureSet feature_set(start.description());
    Replay replay(start, feature_set);
    Random random(1);
    for (const Episode game : games_in(games)) replay.add(game, random, 0);
    storage = std::move(replay.lessons);
    storage.append_to(lessons);
  }

  Lessons storage;
  std::vector<Lesson> lessons;
};

}  // namespace evomcts::learning
