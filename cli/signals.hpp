#pragma once

#include <atomic>
#include <optional>
#include <stop_token>
#include <thread>

namespace evomcts::cli {

/// Call it before any thread is made, so that all of them leave the signals to a SignalWatcher.
void block_signals();

/// Turns SIGINT, SIGTERM and a time limit into a stop request. If the work has not ended three
/// seconds later, or another signal comes, it ends the process: no file is ever half written.
class SignalWatcher {
 public:
  /// 0 seconds is no limit.
  SignalWatcher(std::stop_source source, double seconds);

  /// 128 plus the signal, 0 at the time limit, and nothing before either.
  [[nodiscard]] std::optional<int> exit_status() const {
    return status_ >= 0 ? std::optional(status_.load()) : std::nullopt;
  }

 private:
  void watch(double seconds, const std::stop_token& done);

  std::stop_source source_;
  std::atomic<int> status_ = -1;
  std::jthread thread_;
};

}  // namespace evomcts::cli
