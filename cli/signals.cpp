#include "cli/signals.hpp"

#include <pthread.h>

#include <chrono>
#include <csignal>
#include <cstdlib>

#include "base/foreign_call.hpp"

namespace evomcts::cli {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

sigset_t watched() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

/// 0 if none has come by then.
int next_signal(Clock::time_point until) {
  const sigset_t signals = watched();
  for (Clock::duration left; (left = until - Clock::now()) > 0s;) {
    const timespec wait{left / 1s, left % 1s / 1ns};
    if (const int signal = sigtimedwait(&signals, nullptr, &wait); signal > 0) return signal;
  }
  return 0;
}

}  // namespace

void block_signals() {
  const sigset_t signals = watched();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

SignalWatcher::SignalWatcher(std::stop_source source, double seconds) : source_(std::move(source)) {
  thread_ = std::jthread([this, seconds](const std::stop_token& done) { watch(seconds, done); });
}

void SignalWatcher::watch(double seconds, const std::stop_token& done) {
  const std::stop_callback wake(done, [self = pthread_self()] { pthread_kill(self, SIGINT); });
  const auto limit = std::chrono::duration_cast<Clock::duration>(seconds * 1s);
  const int signal = next_signal(seconds > 0 ? Clock::now() + limit : Clock::time_point::max());
  if (done.stop_requested()) return;
  status_ = signal > 0 ? 128 + signal : 0;
  source_.request_stop();
  // Work that cannot stop because the game hangs must not pass for stopped.
  ForeignCall::lose_patience();

  // A signal in the first second is no second one: timeout(1) and job queues signal both the
  // process and its group.
  const Clock::time_point first = Clock::now();
  while (!done.stop_requested() && next_signal(first + 3s) > 0 && Clock::now() < first + 1s) {
  }
  if (!done.stop_requested()) std::_Exit(status_);
}

}  // namespace evomcts::cli
