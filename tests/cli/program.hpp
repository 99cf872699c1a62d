#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <nlohmann/json.hpp>
#include <thread>

#include "base/files.hpp"
#include "base/process.hpp"
#include "base/text.hpp"
#include "tests/support.hpp"

namespace evomcts {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

inline Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

struct Outcome {
  int status;
  std::string out;
  std::string err;
  long peak_megabytes;

  [[nodiscard]] Json json() const { return Json::parse(out); }
};

/// Until the file has so many lines.
inline void await(const std::filesystem::path& file, int lines) {
  while (!std::filesystem::exists(file) || std::ranges::count(read_file(file), '\n') < lines) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

/// The built program, started in the project's root as a user would, perhaps through a launcher.
class Process {
 public:
  explicit Process(Words words, const std::string& input = "", const Words& launcher = {}) {
    write_file(streams_ / "in", input);
    write_file(streams_ / "out", "");
    write_file(streams_ / "err", "");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, (streams_ / "in").c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, (streams_ / "out").c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 2, (streams_ / "err").c_str(), O_WRONLY, 0);
    words = Words{"env", "-C", EVOMCTS_ROOT} + launcher + Words{EVOMCTS_PROGRAM} + words;
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    const int error =
        posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::runtime_error("cannot start " + words[0]);
  }

  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() {
    if (id_ != 0) stop(SIGKILL);
  }

  [[nodiscard]] pid_t id() const { return id_; }

  Outcome wait() {
    int status = 0;
    rusage usage{};
    wait4(std::exchange(id_, 0), &status, 0, &usage);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
            read_file(streams_ / "out"), read_file(streams_ / "err"), usage.ru_maxrss / 1024};
  }

  Outcome stop(int signal) {
    kill(id_, signal);
    return wait();
  }

  /// Sends the signal once the file has so many lines.
  Outcome stop(int signal, const std::filesystem::path& file, int lines) {
    await(file, lines);
    return stop(signal);
  }

 private:
  ScratchFolder streams_;
  pid_t id_ = 0;
};

inline Outcome attempt(const Words& words, const std::string& input = "") {
  return Process(words, input).wait();
}

inline Outcome run(const Words& words, const std::string& input = "") {
  Outcome outcome = attempt(words, input);
  EXPECT_EQ(outcome.status, 0) << testing::PrintToString(words) << "\n" << outcome.err;
  return outcome;
}

/// What another program prints. It must succeed.
inline std::string output_of(const Words& command) {
  ChildProcess process(command, ChildProcess::Errors::Discarded);
  std::string text;
  while (const auto line = process.read_line()) text += *line + "\n";
  EXPECT_TRUE(process.succeeded()) << testing::PrintToString(command);
  return text;
}

/// On this machine alone, through shared memory and the loopback.
inline Words mpirun(int ranks) {
  return split(
      "mpirun --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl "
      "self,vader --mca oob_tcp_if_include lo -n " +
      std::to_string(ranks));
}

inline Outcome run_on(int ranks, const Words& words) {
  Outcome outcome = Process(words, "", mpirun(ranks)).wait();
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome;
}

/// What it says to bad input, for which it must exit with 2.
inline std::string complaint(const Words& words, const std::string& input = "") {
  const Outcome outcome = attempt(words, input);
  EXPECT_EQ(outcome.status, 2) << testing::PrintToString(words);
  return outcome.err;
}

inline Words settings(std::string_view list) {
  Words words;
  for (const std::string& setting : split(list)) words.insert(words.end(), {"--set", setting});
  return words;
}

/// A run that takes a moment.
inline Words evolve(const std::filesystem::path& out, std::string_view more = "") {
  return Words{"evolve", "evolution_configs/reversi.toml", "--out", out} +
         settings(
             "generations=3 population=8 coplay_games=2 search.playouts=10 benchmark.games=10") +
         settings(more);
}

/// A run of self-play that takes a moment, and measures nothing. Its own game gets a policy.
inline Words learn(const std::filesystem::path& out, std::string_view more = "") {
  return Words{"evolve", "--game", "hex:size=4", "--think", "0.1ms", "--out", out} +
         settings(
             "generations=4 selfplay.nodes=20000 selfplay.warm_up=1 selfplay.position_cost=100 "
             "finale.race_games=16 finale.games=20 finale.readable_positions=256 costs.uct=100 "
             "costs.value=200 finale.half_games=12 finale.quarter_games=8") +
         settings(more.starts_with("game=") ? "" : "policy.use=always") + settings(more);
}

inline Json status_of(const std::filesystem::path& folder) {
  return run({"status", folder, "--json"}).json();
}

/// Results without the times, which alone may differ from one run to the next.
inline Json timeless(Json results) {
  for (Json& player : results.at("players")) player.erase("cpu_seconds");
  return results;
}

}  // namespace evomcts
