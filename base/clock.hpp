#pragma once

#include <sys/types.h>

#include <ctime>

namespace evomcts {

/// The CPU time that the calling thread has used, with that of its helpers.
double thread_cpu_seconds();

/// While it lives, a process works for the thread that has made it, which must also end it.
class HelperClock {
 public:
  explicit HelperClock(pid_t process);
  HelperClock(const HelperClock&) = delete;
  HelperClock& operator=(const HelperClock&) = delete;
  ~HelperClock();

 private:
  friend double thread_cpu_seconds();
  /// Once the process has gone, the last that was known.
  double seconds();

  clockid_t clock_{};
  bool has_clock_;
  double seconds_ = 0;
  /// The thread's next helper.
  HelperClock* next_;
};

}  // namespace evomcts
