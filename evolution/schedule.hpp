#pragma once

#include <chrono>

#include "evolution/checkpoint.hpp"

namespace evomcts {

/// Fits a run into a time. It alone looks at the clock, and all that it does is to write counts
/// into the run's config: the number of generations, and the size of the finale. So that config
/// repeats the run without it.
class Schedule {
 public:
  using Clock = std::chrono::steady_clock;

  /// For the run to end so many seconds after `start`, working on so many ranks. With 0 seconds it
  /// keeps the config's counts, and only measures what the config lacks.
  explicit Schedule(double seconds = 0, Clock::time_point start = Clock::now(), int ranks = 1);

  [[nodiscard]] bool is_timed() const { return seconds_ > 0; }
  [[nodiscard]] double share_done() const { return elapsed() / seconds_; }

  /// Before the first generation of a sitting. A timed one adds at least one.
  void begin(Checkpoint& run) const;
  void after_generation(Checkpoint& run) const;
  void before_finale(Checkpoint& run, const std::stop_token& stop) const;
  /// Sets the number of the verdict's games, of which so many have been played.
  void during_verdict(Checkpoint& run, int games);

 private:
  [[nodiscard]] double elapsed() const;
  /// How many cores have really been at work.
  [[nodiscard]] double cores() const;
  /// Sizes the finale, and returns the seconds that it should take.
  double plan_finale(Checkpoint& run) const;

  double seconds_;
  Clock::time_point start_;
  int ranks_;
  /// When the work itself began, after the game was compiled and checked.
  Clock::time_point first_ = Clock::now();
  double first_cpu_;
  double verdict_began_ = 0;
};

/// The finale's work in a run of co-play, in generations.
double finale_weight(const Experiment& experiment);

/// A guess at the wall time of a generation to come, counting from 0, in a run that has one.
double seconds_for_generation(const Checkpoint& run, int generation);

/// The same for the finale.
double seconds_for_finale(const Checkpoint& run);

}  // namespace evomcts
