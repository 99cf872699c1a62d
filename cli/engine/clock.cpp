#include "cli/engine/clock.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace evomcts::cli {

double GameClock::share(double overhead) const {
  constexpr int kHorizon = 30;
  const double moves = moves_to_go > 0 ? std::min(moves_to_go, kHorizon) : kHorizon;
  const double even = (left + increment * (moves - 1) - overhead * (moves + 1)) / moves;
  // When the overheads of the moves to come would take it all, the game may still end sooner.
  const double least = left / (4 * moves) - overhead / 10;
  const double most = (moves_to_go == 1 ? 0.8 : 0.5) * (left - overhead);
  return std::max(0.0, std::min(std::max(even, least), most));
}

void ByoYomiClock::set(double left, int stones) {
  now_ = {left, 0, stones};
  spend(0, 0);
}

double ByoYomiClock::share(double overhead) const {
  const bool periods_follow = now_.moves_to_go == 0 && stones_ > 0;
  return now_.share(overhead) +
         (periods_follow ? GameClock{period_, 0, stones_}.share(overhead) : 0);
}

void ByoYomiClock::spend(double seconds, int moves) {
  now_.left -= seconds;
  if (stones_ == 0) return;
  if (now_.moves_to_go == 0) {
    if (now_.left > 0) return;
    now_ = {period_ + now_.left, 0, stones_};
  }
  now_.moves_to_go -= moves;
  if (now_.moves_to_go == 0) now_ = {period_, 0, stones_};
}

void wait_for(const std::stop_token& stop, double seconds) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(
      lock, stop, std::chrono::duration<double>(std::min(seconds, 1e9)), [] { return false; });
}

std::jthread set_alarm(std::stop_source source, double seconds) {
  return std::jthread([source = std::move(source), seconds](const std::stop_token& done) mutable {
    wait_for(done, seconds);
    if (!done.stop_requested()) source.request_stop();
  });
}

}  // namespace evomcts::cli
