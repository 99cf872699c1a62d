#include "base/foreign_call.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <ctime>
#include <memory>
#include <mutex>
#include <string_view>
#include <tuple>
#include <utility>

#include "base/machine.hpp"
#include "base/system.hpp"

namespace evomcts {
namespace {

constexpr int kTickSignal = SIGVTALRM;
constexpr int kTicksASecond = 4;

struct Fault {
  int signal;
  std::string_view text;
  struct sigaction earlier{};
};

static_assert(kGameStackBytes == 8 << 20);
std::array<Fault, 7> faults{
    {{SIGSEGV, "crashed (SIGSEGV: a bad address, or a stack overflow beyond 8 MB)"},
     {SIGBUS, "crashed (SIGBUS: a bad address)"},
     {SIGFPE, "crashed (SIGFPE: a division by zero)"},
     {SIGILL, "crashed (SIGILL: an illegal instruction)"},
     {SIGTRAP, "crashed (SIGTRAP: a trap)"},
     {SIGABRT, "crashed (SIGABRT: abort, or a failed assertion)"},
     {kTickSignal, "does not return"}}};

std::atomic<int> patience_in_seconds = 5;
std::atomic<const std::function<void(const std::string&)>*> listener = nullptr;

/// A tick puts this in the place of the running function's name, where it lasts until that returns.
constexpr std::array<char, 2> kWatched{'?'};
[[gnu::tls_model("initial-exec")]] constinit thread_local const char* watched_function = "";
[[gnu::tls_model("initial-exec")]] constinit thread_local int ticks = 0;

/// The one thread that tells of a fault, of all that meet it, and what it has yet to say.
std::atomic<pid_t> teller = 0;
std::array<std::string_view, 4> untold;

/// A thread's timer, and the stack on which its handlers run, since its own may be what has
/// overflowed.
class ThreadWatch {
 public:
  ThreadWatch() {
    constexpr timespec kTick{0, 1'000'000'000 / kTicksASecond};
    constexpr itimerspec kTicks{kTick, kTick};
    if (timer_) timer_settime(*timer_, 0, &kTicks, nullptr);

    stack_t present{};
    if (sigaltstack(nullptr, &present) != 0 || (present.ss_flags & SS_DISABLE) == 0) return;
    stack_ = std::make_unique_for_overwrite<char[]>(kThreadStackBytes);
    const stack_t spare{stack_.get(), 0, kThreadStackBytes};
    sigaltstack(&spare, nullptr);
  }
  ThreadWatch(const ThreadWatch&) = delete;
  ThreadWatch& operator=(const ThreadWatch&) = delete;
  ~ThreadWatch() {
    if (timer_) timer_delete(*timer_);
    const stack_t none{nullptr, SS_DISABLE, 0};
    if (stack_) sigaltstack(&none, nullptr);
  }

 private:
  std::optional<timer_t> timer_ = new_thread_timer(kTickSignal);
  std::unique_ptr<char[]> stack_;
};

void say_untold() {
  for (const std::string_view piece : {std::string_view("evomcts: "), untold[0], untold[1],
                                       untold[2], untold[3], std::string_view("\n")}) {
    if (untold[0].empty() || write(STDERR_FILENO, piece.data(), piece.size()) < 0) break;
  }
  untold = {};
}

[[noreturn]] void give_up(int /*signal*/) {
  say_untold();
  _exit(2);
}

/// Finding the moves and writing a log are not safe after a crash. If they crash too, or wait for a
/// lock, the user still gets the function's name.
[[noreturn]] void tell_and_exit(const char* function, const Fault& fault,
                                const ForeignCall::Subject* subject) {
  for (pid_t nobody = 0; !teller.compare_exchange_strong(nobody, own_thread()); nobody = 0) pause();
  untold = {"the game's ", function, "() ", fault.text};
  constexpr int kSecondsToTell = 10;
  std::signal(SIGALRM, give_up);
  alarm(kSecondsToTell);

  std::string message;
  for (const std::string_view piece : untold) message += piece;
  if (subject != nullptr) message += " " + subject->place();
  untold = {message};
  // In the place of any bar of progress.
  if (isatty(STDERR_FILENO) != 0) std::ignore = write(STDERR_FILENO, "\r\033[K", 4);
  say_untold();
  if (const auto* listen = listener.load()) (*listen)(message);
  _exit(2);
}

}  // namespace

void ForeignCall::lose_patience() { patience_in_seconds = 1; }

void ForeignCall::prepare_thread() {
  static std::once_flag installed;
  std::call_once(installed, [] {
    struct sigaction action{};
    action.sa_handler = on_signal;
    action.sa_flags = SA_ONSTACK | SA_RESTART | SA_NODEFER;
    for (Fault& fault : faults) sigaction(fault.signal, &action, &fault.earlier);
  });
  thread_local const ThreadWatch watch;
}

bool ForeignCall::hangs() {
  constexpr int kSecondsToOpen = 60;
  if (running_ == kWatched.data())
    return ++ticks >= kTicksASecond * (subject_ != nullptr ? +patience_in_seconds : kSecondsToOpen);
  watched_function = std::exchange(running_, kWatched.data());
  ticks = 0;
  return false;
}

void ForeignCall::on_signal(int signal) {
  const Fault& fault = *std::ranges::find(faults, signal, &Fault::signal);
  const bool is_in_game = running_ != nullptr && *running_ != '\0';
  if (signal == kTickSignal && (teller != 0 || !is_in_game || !hangs())) return;
  if (teller == own_thread()) give_up(signal);
  if (is_in_game)
    tell_and_exit(running_ == kWatched.data() ? watched_function : running_, fault, subject_);
  // Not the game's doing, so it takes its usual course.
  sigaction(signal, &fault.earlier, nullptr);
  raise(signal);
}

std::string describe_crash(int signal) {
  const auto* fault = std::ranges::find(faults, signal, &Fault::signal);
  if (fault != faults.end()) return std::string(fault->text);
  return "was ended by the signal " + std::to_string(signal);
}

CrashListener::CrashListener(std::function<void(const std::string&)> listen)
    : listen_(std::move(listen)) {
  listener = &listen_;
}

CrashListener::~CrashListener() { listener = nullptr; }

}  // namespace evomcts
