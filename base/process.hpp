#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace evomcts {

/// Another program, started without a shell, to talk to in lines. It ends with this object.
class ChildProcess {
 public:
  using Clock = std::chrono::steady_clock;
  enum class Errors : std::uint8_t { Discarded, InOutput };

  /// Looks for the first word in PATH. Throws a std::system_error if it cannot be started.
  ChildProcess(std::vector<std::string> command, Errors errors);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Lost if it has ended or has long stopped reading, which the next read_line() will show.
  void write_line(std::string line) const;
  /// Without its end. Nothing once the deadline has passed, or else once the output has ended.
  std::optional<std::string> read_line(Clock::time_point deadline = Clock::time_point::max(),
                                       const std::stop_token& stop = {});
  /// Waits for its end.
  bool succeeded();

 private:
  pid_t id_ = 0;
  int channel_ = -1;
  std::string unread_;
};

}  // namespace evomcts
