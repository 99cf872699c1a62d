#pragma once

#include <ctime>
#include <string>
#include <vector>

// Telling the user which function of a loaded game has crashed or hangs.
namespace evomcts {

/// While it lives, a crash on this thread ends the process with status 2 and a message that names
/// the game's function. It costs two stores. These do not nest.
class ForeignCall {
 public:
  explicit ForeignCall(const char* function) {
    if (running_ == nullptr) [[unlikely]] {
      prepare_thread();
    }
    running_ = function;
  }
  ForeignCall(const ForeignCall&) = delete;
  ForeignCall& operator=(const ForeignCall&) = delete;
  ~ForeignCall() { running_ = ""; }

 private:
  static void prepare_thread();
  static void on_signal(int signal);

  /// Empty between calls, and null before the thread's first.
  [[gnu::tls_model("initial-exec")]] static inline constinit thread_local const char* running_ =
      nullptr;

  friend class Watchdog;
};

/// While it lives, that message also gives these moves, and a ForeignCall on this thread that
/// does not return is reported like a crash.
class Watchdog {
 public:
  explicit Watchdog(const std::vector<std::string>& moves);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  /// Allows a few more seconds of CPU time. It does nothing before the thread's first ForeignCall.
  void feed();

 private:
  timer_t timer_{};
  bool has_timer_ = false;
};

}  // namespace evomcts
