#include "base/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <system_error>
#include <tuple>
#include <utility>

#include "base/error.hpp"

namespace evomcts {

ChildProcess::ChildProcess(std::vector<std::string> command, Errors errors) {
  // Pipes, because a wrapper script may open /dev/stdin, which fails on a socket.
  std::array<int, 2> output{};
  if (pipe2(input_.data(), O_CLOEXEC) != 0 || pipe2(output.data(), O_CLOEXEC) != 0) {
    const int cause = errno;
    close_pipes();
    throw std::system_error(cause, std::generic_category());
  }
  output_ = output[0];
  fcntl(input_[1], F_SETFL, O_NONBLOCK);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input_[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
  if (errors == Errors::InOutput) {
    posix_spawn_file_actions_adddup2(&actions, output[1], STDERR_FILENO);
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
  close(output[1]);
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

void ChildProcess::let_finish(Clock::time_point deadline) {
  close(std::exchange(input_[1], -1));
  while (read_line(deadline)) {
  }
}

bool ChildProcess::succeeded() {
  int status = -1;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  return status == 0;
}

}  // namespace evomcts
