#include "evolution/selfplay/deadline.hpp"

#include <cmath>
#include <condition_variable>
#include <thread>

#include "base/error.hpp"

namespace evomcts::learning {

Deadline Deadline::in(double seconds) {
  constexpr double kAsGoodAsNever = 1e9;
  Deadline deadline;
  if (seconds < kAsGoodAsNever) {
    deadline.when_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                        std::chrono::duration<double>(seconds));
  }
  return deadline;
}

double Deadline::seconds_left() const {
  if (when_ == Clock::time_point::max()) return INFINITY;
  return std::max(0.0, std::chrono::duration<double>(when_ - Clock::now()).count());
}

bool Deadline::allows(const Control& control,
                      const std::function<void(const Control&)>& work) const {
  if (seconds_left() == 0) return false;
  if (std::isinf(seconds_left()) || control.cluster != nullptr) {
    work(control);
    return true;
  }
  std::stop_source stop;
  const std::stop_callback pass_on(control.stop, [&] { stop.request_stop(); });
  const std::jthread alarm([&](const std::stop_token& done) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_until(lock, done, when_, [] { return false; });
    stop.request_stop();
  });
  Control limited = control;
  limited.stop = stop.get_token();
  try {
    work(limited);
  } catch (const Interrupted&) {
    throw_if_stopped(control.stop);
    return false;
  }
  return true;
}

}  // namespace evomcts::learning
