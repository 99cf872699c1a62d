#pragma once

#include <functional>
#include <string>

// Telling the user which function of a loaded game has crashed or hangs.
namespace evomcts {

/// While it lives, a crash on this thread ends the process with status 2 and a message that names
/// the game's function. So does a call that takes five seconds of CPU time, or a minute if it has
/// no subject. It costs three stores. These do not nest.
class ForeignCall {
 public:
  /// The position that a call is about.
  class Subject {
   public:
    /// Such as "after 'e4 e5'". It may call the game again.
    [[nodiscard]] virtual std::string place() const = 0;

   protected:
    ~Subject() = default;
  };

  explicit ForeignCall(const char* function, const Subject* subject = nullptr) {
    if (running_ == nullptr) [[unlikely]] {
      prepare_thread();
    }
    subject_ = subject;
    running_ = function;
  }
  ForeignCall(const ForeignCall&) = delete;
  ForeignCall& operator=(const ForeignCall&) = delete;
  ~ForeignCall() { running_ = ""; }

  /// Of the call that this thread is in; it may be null.
  static const Subject* subject() {
    return running_ != nullptr && *running_ != '\0' ? subject_ : nullptr;
  }

  /// For a process that has only a moment left: a call that lasts a second now counts as a hang.
  static void lose_patience();

 private:
  static void prepare_thread();
  static void on_signal(int signal);
  static bool hangs();

  /// Empty between calls, and null before the thread's first.
  [[gnu::tls_model("initial-exec")]] static inline constinit thread_local const char* running_ =
      nullptr;
  [[gnu::tls_model("initial-exec")]] static inline constinit thread_local const Subject* subject_ =
      nullptr;
};

/// Such as "crashed (SIGFPE: a division by zero)".
std::string describe_crash(int signal);

/// While it lives, it gets that message too, just before the end. These do not nest either.
class CrashListener {
 public:
  explicit CrashListener(std::function<void(const std::string&)> listen);
  CrashListener(const CrashListener&) = delete;
  CrashListener& operator=(const CrashListener&) = delete;
  ~CrashListener();

 private:
  std::function<void(const std::string&)> listen_;
};

}  // namespace evomcts
