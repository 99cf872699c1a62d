#pragma once

#include <stop_token>
#include <thread>

// How an engine spends the time on its clock. All times are in seconds.
namespace evomcts::cli {

struct GameClock {
  double left = 0;
  double increment = 0;
  /// Until the clock is filled again; 0 if it never is.
  int moves_to_go = 0;

  /// For the next move, if every move loses `overhead` on its way to the controller.
  [[nodiscard]] double share(double overhead) const;
};

/// GTP's clock: a main time, and then periods in each of which some moves must be made.
class ByoYomiClock {
 public:
  ByoYomiClock(double main_time, double period, int stones)
      : period_(period), stones_(stones), now_{main_time} {
    spend(0, 0);
  }

  /// What the controller says is left. There are no stones to play in the main time.
  void set(double left, int stones);
  [[nodiscard]] double share(double overhead) const;
  void spend(double seconds, int moves = 1);

 private:
  double period_;
  int stones_;
  GameClock now_;
};

/// Until the stop, but no longer than so many seconds.
void wait_for(const std::stop_token& stop, double seconds = 1e9);

/// Requests a stop of `source` after so many seconds, unless the thread is destroyed before.
std::jthread set_alarm(std::stop_source source, double seconds);

}  // namespace evomcts::cli
