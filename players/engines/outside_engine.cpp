#include "players/engines/outside_engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "base/error.hpp"
#include "base/process.hpp"
#include "base/text.hpp"
#include "players/engines/dialect.hpp"

namespace evomcts {
namespace {

using Clock = ChildProcess::Clock;

struct EngineSettings {
  std::vector<std::string> command;
  std::vector<std::string> set_up;
  std::string go = "movetime 100";
  double timeout = 60;
};

class Forfeit : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Between spaces, where single quotes hold a word together.
std::vector<std::string> words_of(std::string_view command) {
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

/// One game's conversation with an engine. Each step throws a Forfeit if the engine fails in it.
class Conversation : public Seat::Memory {
 public:
  Conversation(const EngineSettings& settings, const Domain& domain)
      : settings_(settings),
        position_(domain.start->clone()),
        process_(settings.command, ChildProcess::Errors::Discarded) {}

  virtual void greet(const std::stop_token& stop) = 0;

  Move answer(const Seat& seat, const std::stop_token& stop) {
    for (const Move move : seat.unseen) {
      tell(position_->to_move(), position_->notation(move), stop);
      position_->play(move);
    }
    if (position_->picture() != seat.position->picture()) {
      throw InputError("an outside engine needs the moves from the game's start, not a position");
    }
    const std::string text = lower_case(ask(position_->to_move(), stop));
    if (text == "resign") throw Forfeit("resigned");
    const std::optional<Move> move = position_->parse(text);
    if (!move) throw Forfeit(fmt::format("made the illegal move '{:.20}'", text));
    position_->play(*move);
    return *move;
  }

 protected:
  virtual void tell(Side side, const std::string& move, const std::stop_token& stop) = 0;
  virtual std::string ask(Side side, const std::stop_token& stop) = 0;

  /// Sends the command, and returns the first line that starts in one of these ways.
  std::string request(const std::string& command, std::initializer_list<std::string_view> starts,
                      const std::stop_token& stop) {
    const auto deadline = Clock::now() + std::chrono::microseconds(
                                             static_cast<std::int64_t>(1e6 * settings_.timeout));
    process_.write_line(command);
    while (const std::optional<std::string> line = process_.read_line(deadline, stop)) {
      if (std::ranges::any_of(starts, [&](auto start) { return line->starts_with(start); }))
        return *line;
    }
    throw Forfeit(Clock::now() < deadline
                      ? "died"
                      : fmt::format("did not answer within {} s", settings_.timeout));
  }
  void say(const std::string& command) const { process_.write_line(command); }
  [[nodiscard]] const EngineSettings& settings() const { return settings_; }

 private:
  const EngineSettings& settings_;
  std::unique_ptr<Position> position_;
  ChildProcess process_;
};

class GtpConversation final : public Conversation {
 public:
  GtpConversation(const EngineSettings& settings, const Domain& domain, int board_size)
      : Conversation(settings, domain), board_size_(board_size) {}

  void greet(const std::stop_token& stop) override {
    if (board_size_ > 0) order(fmt::format("boardsize {}", board_size_), stop);
    order("clear_board", stop);
    for (const std::string& command : settings().set_up) order(command, stop);
  }

 private:
  void tell(Side side, const std::string& move, const std::stop_token& stop) override {
    const std::string command = fmt::format("play {} {}", colour_of(side), move);
    // Some Reversi engines make forced passes by themselves, and refuse to be told of one.
    move == "pass" ? request(command, {"=", "?"}, stop) : order(command, stop);
  }
  std::string ask(Side side, const std::stop_token& stop) override {
    return order("genmove " + colour_of(side), stop);
  }

  std::string order(const std::string& command, const std::stop_token& stop) {
    const std::string reply = request(command, {"=", "?"}, stop);
    if (reply.starts_with('?')) throw Forfeit(fmt::format("refused '{}'", command));
    return std::string(trim(std::string_view(reply).substr(1)));
  }

  int board_size_;
};

class UciConversation final : public Conversation {
 public:
  using Conversation::Conversation;

  void greet(const std::stop_token& stop) override {
    request("uci", {"uciok"}, stop);
    for (const std::string& command : settings().set_up) say(command);
    say("ucinewgame");
    request("isready", {"readyok"}, stop);
  }

 private:
  void tell(Side /*side*/, const std::string& move, const std::stop_token& /*stop*/) override {
    moves_ += (moves_.empty() ? " moves " : " ") + move;
  }
  std::string ask(Side side, const std::stop_token& stop) override {
    say("position startpos" + moves_);
    std::vector<std::string> reply = split(request("go " + settings().go, {"bestmove"}, stop));
    reply.resize(2);
    tell(side, lower_case(reply[1]), stop);
    return reply[1];
  }

  std::string moves_;
};

class OutsideEngine final : public Player {
 public:
  OutsideEngine(EngineSettings settings, Domain domain)
      : settings_(std::move(settings)), domain_(std::move(domain)), dialect_(domain_) {}

  void choose(std::span<Seat* const> seats, const std::stop_token& stop) const override {
    for (Seat* seat : seats) {
      const auto began = Clock::now();
      try {
        if (!seat->memory) seat->memory = start(stop);
        seat->choice = static_cast<Conversation&>(*seat->memory).answer(*seat, stop);
      } catch (const Forfeit& forfeit) {
        seat->forfeit = forfeit.what();
      }
      // Its own CPU time is out of sight, so the time that it was waited for stands in.
      seat->effort.cpu_seconds += std::chrono::duration<double>(Clock::now() - began).count();
    }
  }

  /// A guess, so that the runner keeps few processes alive at a time.
  [[nodiscard]] double seat_bytes() const override { return 256 << 20; }

  [[nodiscard]] std::unique_ptr<Conversation> start(const std::stop_token& stop) const {
    std::unique_ptr<Conversation> conversation;
    if (dialect_.protocol == Dialect::Protocol::Uci) {
      conversation = std::make_unique<UciConversation>(settings_, domain_);
    } else {
      conversation = std::make_unique<GtpConversation>(settings_, domain_, dialect_.board_size);
    }
    conversation->greet(stop);
    return conversation;
  }

 private:
  EngineSettings settings_;
  Domain domain_;
  Dialect dialect_;
};

}  // namespace

std::unique_ptr<Player> read_outside_engine(Options options, const Domain& domain) {
  EngineSettings settings;
  std::string command;
  std::string set_up;
  options.read("command", command, "the program and its arguments; no shell reads them");
  options.read("setup", set_up, "commands for the start of each game, between semicolons");
  options.read("go", settings.go, "UCI: what follows go, such as depth 5 or nodes 1000");
  options.read("timeout", settings.timeout, 0.01, 1e6,
               "seconds for any answer, or it forfeits the game");
  settings.command = words_of(command);
  settings.set_up = split(set_up, ";");
  if (settings.command.empty()) return nullptr;

  auto engine = std::make_unique<OutsideEngine>(std::move(settings), domain);
  try {
    std::ignore = engine->start({});
  } catch (const std::system_error& error) {
    options.refuse("command", fmt::format("cannot be started: {}", error.what()));
  } catch (const Forfeit& forfeit) {
    options.refuse("command",
                   fmt::format("is no engine for this game: when greeted, it {}", forfeit.what()));
  }
  return engine;
}

}  // namespace evomcts
