#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "arena/catalogue/catalogue.hpp"
#include "arena/fixture.hpp"
#include "arena/game_record.hpp"
#include "arena/players/player.hpp"

namespace evomcts {

class Cluster;
class Share;

/// How long work is watched and stopped, and what it may use. None of it changes a result.
struct Control {
  std::stop_token stop;
  /// Gets the share that is done. Called from any thread, but never from two at once.
  std::function<void(double)> progress;
  /// Megabytes, in each process, for the games under way. One for each thread may always be.
  double memory = 4096;
  /// Other processes to share the games with, whose rank 0 this is.
  Cluster* cluster = nullptr;

  /// For the stretch of the work that begins at one share of it and is another share long.
  [[nodiscard]] Control part(double begin, double length) const {
    Control part = *this;
    if (progress)
      part.progress = [=, whole = progress](double done) { whole(begin + length * done); };
    return part;
  }
};

struct RunnerSettings {
  /// Moves at each game's start that are made at random.
  int opening = 0;
  /// Games are started this many at a time, when a thread would otherwise be idle. That keeps the
  /// games of a batch at the same stage. 0 is enough to fill a batch with any side.
  int wave = 0;
  bool keep_opinions = false;
  /// Gets each game as it ends, with its number; never from two threads at once.
  std::function<void(std::size_t, const GameRecord&)> finished;
  /// Up to so many more random moves at the start, drawn for each pair of games, and mostly few.
  int more_opening = 0;
  /// If not 0, a game is broken off after so many choices, and its result means nothing.
  int most_choices = 0;
};

/// How many games are started together, from this one on.
int wave_size(const RunnerSettings& settings, std::span<const Player* const> players,
              const Fixture& first);

/// How many threads play_games() would use here.
std::size_t runner_threads();

/// Plays the games on all threads of the current TBB arena, and on the control's cluster. No record
/// depends on the threads, the ranks, the waves or the other games. Each fixture must fill the
/// game's seats.
std::vector<GameRecord> play_games(const Domain& domain, std::span<const Player* const> players,
                                   std::span<const Fixture> fixtures,
                                   const RunnerSettings& settings = {},
                                   const Control& control = {});

/// A rank's part in the play_games() of rank 0. The players that it does not seat may be null.
void play_share(const Domain& domain, std::span<const Player* const> players,
                std::span<const Fixture> fixtures, const RunnerSettings& settings,
                const Control& control, Share& share);

}  // namespace evomcts
