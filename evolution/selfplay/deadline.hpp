#pragma once

#include <chrono>
#include <functional>

#include "arena/runner.hpp"

namespace evomcts::learning {

/// When some work must end; by default never.
class Deadline {
 public:
  Deadline() = default;
  static Deadline in(double seconds);

  /// Infinite if it is never.
  [[nodiscard]] double seconds_left() const;
  /// Does the work under a control that stops at the deadline, and says whether it was finished.
  /// Ranks that have been stopped cannot go on, so with a cluster work that has begun is finished.
  bool allows(const Control& control, const std::function<void(const Control&)>& work) const;

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point when_ = Clock::time_point::max();
};

}  // namespace evomcts::learning
