#pragma once

#include <algorithm>
#include <chrono>
#include <ctime>

namespace evomcts {

/// The time that `evolve` or `resume` has been given. It is only ever turned into counts in the
/// run's config, such as the number of generations, so that the config repeats the run without it.
struct TimeBudget {
  using Clock = std::chrono::steady_clock;

  /// From `start`. With 0 the config's counts decide.
  double seconds = 0;
  Clock::time_point start = Clock::now();
  int ranks = 1;
  /// When the work itself began, after the game was compiled and checked.
  Clock::time_point work_start = Clock::now();
  std::clock_t cpu_start = std::clock();

  [[nodiscard]] bool is_timed() const { return seconds > 0; }
  [[nodiscard]] double elapsed() const { return since(start); }
  [[nodiscard]] double left() const { return std::max(0.0, seconds - elapsed()); }
  /// How many cores have really been at work.
  [[nodiscard]] double cores() const {
    const double cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
    return ranks * std::max(0.05, cpu / since(work_start));
  }
  static double since(Clock::time_point then) {
    return std::chrono::duration<double>(Clock::now() - then).count();
  }
};

}  // namespace evomcts
