#include "base/clock.hpp"

#include <optional>
#include <utility>

namespace evomcts {
namespace {

thread_local HelperClock* first_helper = nullptr;
thread_local double seconds_of_past_helpers = 0;

std::optional<double> seconds_on(clockid_t clock) {
  timespec now{};
  if (clock_gettime(clock, &now) != 0) return std::nullopt;
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

}  // namespace

double thread_cpu_seconds() {
  double seconds = seconds_on(CLOCK_THREAD_CPUTIME_ID).value_or(0) + seconds_of_past_helpers;
  for (HelperClock* helper = first_helper; helper != nullptr; helper = helper->next_)
    seconds += helper->seconds();
  return seconds;
}

HelperClock::HelperClock(pid_t process)
    : has_clock_(clock_getcpuclockid(process, &clock_) == 0),
      next_(std::exchange(first_helper, this)) {}

HelperClock::~HelperClock() {
  seconds_of_past_helpers += seconds();
  HelperClock** link = &first_helper;
  while (*link != this) link = &(*link)->next_;
  *link = next_;
}

double HelperClock::seconds() {
  return has_clock_ ? seconds_ = seconds_on(clock_).value_or(seconds_) : 0;
}

}  // namespace evomcts
