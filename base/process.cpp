#include "base/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/foreign_call.hpp"
#include "base/system.hpp"

namespace evomcts {

namespace {

[[noreturn]] void work_and_exit(const ChildProcess::Work& work, int in, int out) {
  constexpr int kMostFiles = 4096;
  for (int file = STDERR_FILENO + 1; file < kMostFiles; ++file) {
    if (file != in && file != out) close(file);
  }
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  // What the original has yet to print, or to tidy up at its end, is not the copy's business.
  discard_unwritten(stdout);
  skip_exit_handlers();
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  try {
    work(fdopen(in, "r"), fdopen(out, "w"));
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    _exit(2);
  }
  _exit(0);
}

}  // namespace

int ChildProcess::open_pipes() {
  // Pipes, because a wrapper script may open /dev/stdin, which fails on a socket.
  std::array<int, 2> output{};
  if (!open_private_pipe(input_) || !open_private_pipe(output)) {
    const int cause = errno;
    close_pipes();
    throw std::system_error(cause, std::generic_category());
  }
  output_ = output[0];
  fcntl(input_[1], F_SETFL, O_NONBLOCK);
  return output[1];
}

ChildProcess::ChildProcess(const Work& work) {
  const int output = open_pipes();
  id_ = fork();
  const int cause = errno;
  // Both do this, so that it holds whichever goes on first.
  if (id_ >= 0) setpgid(id_, id_);
  if (id_ == 0) work_and_exit(work, input_[0], output);
  close(output);
  if (id_ > 0) return;
  close_pipes();
  throw std::system_error(cause, std::generic_category(), "cannot start a process");
}

ChildProcess::ChildProcess(std::vector<std::string> command, Errors errors) {
  const int output = open_pipes();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input_[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  if (errors == Errors::InOutput) {
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
  } else if (errors == Errors::Discarded) {
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  }
  // In a group of its own Ctrl-C does not reach it, and its children can be ended with it.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);

  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  const int error =
      posix_spawnp(&id_, command.at(0).c_str(), &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close(output);
  if (error == 0) return;
  close_pipes();
  throw std::system_error(error, std::generic_category());
}

void ChildProcess::close_pipes() {
  for (const int end : {input_[0], input_[1], output_}) {
    if (end >= 0) close(end);
  }
}

ChildProcess::~ChildProcess() {
  close_pipes();
  if (id_ == 0) return;
  kill(-id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

void ChildProcess::write_line(std::string line) const {
  line += '\n';
  std::ignore = write(input_[1], line.data(), line.size());
}

std::optional<std::string> ChildProcess::read_line(Clock::time_point deadline,
                                                   const std::stop_token& stop) {
  constexpr std::size_t kLongestLine = 1 << 16;
  constexpr int kMillisecondsBetweenChecks = 20;
  while (Clock::now() < deadline) {
    throw_if_stopped(stop);
    const std::size_t end = unread_.find('\n');
    if (end != std::string::npos) {
      std::string line = unread_.substr(0, end);
      unread_.erase(0, end + 1);
      return line;
    }
    if (unread_.size() > kLongestLine) return std::exchange(unread_, {});
    if (pollfd wanted{output_, POLLIN, 0}; poll(&wanted, 1, kMillisecondsBetweenChecks) <= 0)
      continue;
    std::array<char, 4096> buffer{};
    const ssize_t count = read(output_, buffer.data(), buffer.size());
    if (count <= 0)
      return unread_.empty() ? std::nullopt : std::optional(std::exchange(unread_, {}));
    unread_.append(buffer.data(), count);
  }
  return std::nullopt;
}

bool ChildProcess::write_all(std::string_view bytes) const {
  while (true) {
    bytes.remove_prefix(std::max<ssize_t>(0, write(input_[1], bytes.data(), bytes.size())));
    if (bytes.empty()) return true;
    std::array<pollfd, 2> wanted{{{input_[1], POLLOUT, 0}, {output_, 0, 0}}};
    if (poll(wanted.data(), wanted.size(), -1) > 0 && wanted[1].revents != 0) return false;
  }
}

bool ChildProcess::read_more(std::string& bytes) const {
  std::array<char, 16384> buffer;
  const ssize_t count = read(output_, buffer.data(), buffer.size());
  bytes.append(buffer.data(), std::max<ssize_t>(0, count));
  return count > 0 || (count < 0 && errno == EINTR);
}

void ChildProcess::let_finish(Clock::time_point deadline) {
  close(std::exchange(input_[1], -1));
  while (read_line(deadline)) {
  }
}

std::string ChildProcess::ending() {
  const int status = wait();
  if (WIFEXITED(status)) return fmt::format("ended with the status {}", WEXITSTATUS(status));
  return describe_crash(WTERMSIG(status));
}

int ChildProcess::wait() {
  while (id_ != 0 && waitpid(id_, &status_, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  return status_;
}

}  // namespace evomcts
