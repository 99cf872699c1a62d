#include "base/foreign_call.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <string_view>

namespace evomcts {
namespace {

constexpr int kHangSignal = SIGVTALRM;
constexpr int kHangSeconds = 5;

struct Fault {
  int signal;
  std::string_view text;
  struct sigaction earlier{};
};

std::array<Fault, 7> faults{{{SIGSEGV, "crashed (SIGSEGV: a bad address, or a stack overflow)"},
                             {SIGBUS, "crashed (SIGBUS: a bad address)"},
                             {SIGFPE, "crashed (SIGFPE: a division by zero)"},
                             {SIGILL, "crashed (SIGILL: an illegal instruction)"},
                             {SIGTRAP, "crashed (SIGTRAP: a trap)"},
                             {SIGABRT, "crashed (SIGABRT: abort, or a failed assertion)"},
                             {kHangSignal, "does not return"}}};
std::atomic_flag reporting;
[[gnu::tls_model("initial-exec")]] constinit thread_local const std::vector<std::string>* trail =
    nullptr;

/// Where the handler runs, since the thread's own stack may be what has overflowed.
class SpareStack {
 public:
  SpareStack() {
    stack_t present{};
    if (sigaltstack(nullptr, &present) != 0 || (present.ss_flags & SS_DISABLE) == 0) return;
    memory_.resize(1 << 16);
    const stack_t spare{memory_.data(), 0, memory_.size()};
    sigaltstack(&spare, nullptr);
  }
  SpareStack(const SpareStack&) = delete;
  SpareStack& operator=(const SpareStack&) = delete;
  ~SpareStack() {
    const stack_t none{nullptr, SS_DISABLE, 0};
    if (!memory_.empty()) sigaltstack(&none, nullptr);
  }

 private:
  std::vector<char> memory_;
};

void say(std::initializer_list<std::string_view> pieces) {
  for (const std::string_view piece : pieces) {
    if (write(STDERR_FILENO, piece.data(), piece.size()) < 0) return;
  }
}

}  // namespace

void ForeignCall::prepare_thread() {
  static std::once_flag installed;
  std::call_once(installed, [] {
    struct sigaction action{};
    action.sa_handler = on_signal;
    action.sa_flags = SA_ONSTACK | SA_RESTART;
    for (Fault& fault : faults) sigaction(fault.signal, &action, &fault.earlier);
  });
  thread_local const SpareStack stack;
}

void ForeignCall::on_signal(int signal) {
  const Fault& fault = *std::ranges::find(faults, signal, &Fault::signal);
  if (running_ == nullptr || *running_ == '\0') {
    if (signal == kHangSignal) return;
    // Not the game's doing, so it takes its usual course.
    sigaction(signal, &fault.earlier, nullptr);
    raise(signal);
    return;
  }
  // Several threads may meet the same fault, and one tells of it.
  while (reporting.test_and_set()) pause();
  say({"evomcts: the game's ", running_, "() ", fault.text});
  if (trail != nullptr && trail->empty()) say({" at the start"});
  if (trail != nullptr && !trail->empty()) {
    for (const std::string& move : *trail) say({&move == trail->data() ? " after '" : " ", move});
    say({"'"});
  }
  say({"\n"});
  _exit(2);
}

Watchdog::Watchdog(const std::vector<std::string>& moves) {
  trail = &moves;
  feed();
}

Watchdog::~Watchdog() {
  trail = nullptr;
  if (has_timer_) timer_delete(timer_);
}

void Watchdog::feed() {
  if (ForeignCall::running_ == nullptr) return;
  if (!has_timer_) {
    sigevent event{};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = kHangSignal;
    event._sigev_un._tid = gettid();
    has_timer_ = timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer_) == 0;
  }
  const itimerspec wait{{kHangSeconds, 0}, {kHangSeconds, 0}};
  if (has_timer_) timer_settime(timer_, 0, &wait, nullptr);
}

}  // namespace evomcts
