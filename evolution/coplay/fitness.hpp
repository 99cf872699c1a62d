#pragma once

#include <span>
#include <vector>

#include "arena/runner.hpp"
#include "evolution/coplay/experiment.hpp"
#include "evolution/coplay/state.hpp"

// Benbassat & Sipper's Algorithm 2.
namespace evomcts {

struct Fitness {
  std::vector<double> points;
  std::size_t games = 0;
  Effort effort;
};

/// Everyone plays `games` games with each colour, against opponents that differ as far as there
/// are enough of them.
std::vector<Fixture> coplay_fixtures(int players, int games, Random random, int seats = 2);

/// The guide rounds, the games against the hall of fame, and co-play.
Fitness evaluate(const Experiment& experiment, std::span<const gp::Genome> population,
                 std::span<const Generation> history, Random random, const Control& control);

/// The place of the winner. Each round of co-play keeps the best quarter, so the games go more and
/// more to the close contenders.
int play_off(const Experiment& experiment, std::span<const gp::Genome> contenders, Random random,
             const Control& control);

/// Places from the highest points to the lowest, the earlier first on ties.
std::vector<int> ranking(std::span<const double> points);

}  // namespace evomcts
