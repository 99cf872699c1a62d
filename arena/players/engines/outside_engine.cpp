#include "arena/players/engines/outside_engine.hpp"

#include <fmt/format.h>

#include <chrono>
#include <system_error>

#include "arena/players/engines/conversation.hpp"
#include "base/error.hpp"
#include "base/terminal.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

class OutsideEngine final : public Player {
 public:
  OutsideEngine(EngineSettings settings, Domain domain)
      : settings_(std::move(settings)), domain_(std::move(domain)), dialect_(domain_) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override {
    using Clock = std::chrono::steady_clock;
    for (Seat* seat : seats) {
      std::optional<Clock::time_point> asked;
      try {
        if (!seat->memory) {
          std::unique_ptr<Conversation> conversation = start();
          conversation->greet(stop);
          seat->memory = std::move(conversation);
        }
        asked = Clock::now();
        seat->choice = static_cast<Conversation&>(*seat->memory).answer(*seat, stop);
      } catch (const Forfeit& forfeit) {
        seat->forfeit = forfeit.what();
      }
      // Its own CPU time is out of sight, so the time that its move was waited for stands in.
      if (asked)
        seat->effort.cpu_seconds += std::chrono::duration<double>(Clock::now() - *asked).count();
    }
  }

  /// A guess, so that the runner keeps few processes alive at a time.
  [[nodiscard]] double seat_bytes() const override { return 256 << 20; }

  [[nodiscard]] std::unique_ptr<Conversation> start() const {
    const bool is_uci = dialect_.protocol == Dialect::Protocol::Uci;
    return (is_uci ? converse_in_uci : converse_in_gtp)(settings_, dialect_, *domain_.start);
  }

 private:
  EngineSettings settings_;
  Domain domain_;
  Dialect dialect_;
};

}  // namespace

std::vector<std::string> EngineSettings::words() const {
  std::vector<std::string> words(1);
  bool quoted = false;
  for (const char letter : command) {
    if (letter == '\'') {
      quoted = !quoted;
    } else if (letter == ' ' && !quoted) {
      words.emplace_back();
    } else {
      words.back() += letter;
    }
  }
  std::erase(words, "");
  return words;
}

EngineSettings read_engine_settings(Options options) {
  EngineSettings settings;
  std::string set_up;
  options.read("command", settings.command, "the program and its arguments; no shell reads them");
  options.read("setup", set_up, "commands for the start of each game, between semicolons");
  options.read("go", settings.go, "UCI: what follows go, such as depth 5 or nodes 1000");
  options.read("timeout", settings.timeout, 0.01, 1e6,
               "seconds for any answer, or it forfeits the game");
  options.read("quiet", settings.quiet, "discard what it writes to standard error");
  settings.set_up = split(set_up, ";");
  settings.place = options.place("command");
  return settings;
}

std::unique_ptr<Player> make_outside_engine(const EngineSettings& settings, const Domain& domain) {
  if (settings.words().empty())
    throw InputError("an engine needs a command, as in engine:command=stockfish");
  auto engine = std::make_unique<OutsideEngine>(settings, domain);
  try {
    for (const std::string& doubt : engine->start()->greet({}))
      tell("Warning: the engine '{}' {}\n", settings.command, doubt);
  } catch (const std::system_error& error) {
    throw InputError(settings.place, fmt::format("command cannot be started: {}", error.what()));
  } catch (const Forfeit& forfeit) {
    throw InputError(
        settings.place,
        fmt::format("command is no engine for this game: when greeted, it {}", forfeit.what()));
  }
  return engine;
}

}  // namespace evomcts
