#pragma once

#include <sys/types.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace evomcts {

/// Another program, started without a shell, to talk to in lines. It ends with this object.
class ChildProcess {
 public:
  using Clock = std::chrono::steady_clock;
  enum class Errors : std::uint8_t { Discarded, InOutput, Shown };
  /// Gets what write_line() sends, and what read_line() will see.
  using Work = std::function<void(std::FILE* in, std::FILE* out)>;

  /// Looks for the first word in PATH. Throws a std::system_error if it cannot be started.
  ChildProcess(std::vector<std::string> command, Errors errors);
  /// A copy of this process, with only the calling thread and none of the open files, does the
  /// work and ends. What it prints goes to standard error.
  explicit ChildProcess(const Work& work);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Lost if it has ended or has long stopped reading, which the next read_line() will show.
  void write_line(std::string line) const;
  /// Without its end. Nothing once the deadline has passed, or else once the output has ended.
  std::optional<std::string> read_line(Clock::time_point deadline = Clock::time_point::max(),
                                       const std::stop_token& stop = {});
  /// These two are for bytes, and wait for as long as it takes. False once it has ended.
  bool write_all(std::string_view bytes) const;
  bool read_more(std::string& bytes) const;
  /// 0 once it has been waited for.
  [[nodiscard]] pid_t id() const { return id_; }
  /// Waits for its end.
  bool succeeded() { return wait() == 0; }
  /// The same, for such as "crashed (SIGSEGV: a bad address)".
  std::string ending();
  /// Ends its input, and gives it until the deadline to end its output.
  void let_finish(Clock::time_point deadline);

 private:
  /// Gives the writing end of its output.
  int open_pipes();
  void close_pipes();
  int wait();

  pid_t id_ = 0;
  int status_ = -1;
  /// The ends of two pipes. Its input's reading end stays open here too, so that writing to a
  /// program that has gone raises no signal.
  std::array<int, 2> input_{-1, -1};
  int output_ = -1;
  std::string unread_;
};

}  // namespace evomcts
