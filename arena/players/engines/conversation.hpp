#pragma once

#include <initializer_list>
#include <stdexcept>

#include "arena/players/engines/dialect.hpp"
#include "arena/players/engines/outside_engine.hpp"
#include "base/process.hpp"

namespace evomcts {

/// Its message goes on from "the engine", as in "resigned".
class Forfeit : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One game's conversation with an engine. Each step throws a Forfeit if the engine fails in it.
class Conversation : public Seat::Memory {
 public:
  /// Starts the engine. The settings and the dialect must outlive the conversation.
  Conversation(const EngineSettings& settings, const Dialect& dialect, const Position& start);
  /// Asks the engine to quit, and kills it if it takes long over that.
  ~Conversation() override;

  /// Returns a sentence for each command of the set-up that seems to have had no effect.
  virtual std::vector<std::string> greet(const std::stop_token& stop) = 0;
  Move answer(const Seat& seat, const std::stop_token& stop);

 protected:
  /// The game begins from this position, and not from the usual one.
  virtual void begin_at(const std::string& fen) = 0;
  virtual void tell(Side side, const std::string& move, const std::stop_token& stop) = 0;
  virtual std::string ask(Side side, const std::stop_token& stop) = 0;

  /// Sends the command, and returns the first line that starts in one of these ways. The lines
  /// before it go into `skipped`, if that is there.
  std::string request(const std::string& command, std::initializer_list<std::string_view> starts,
                      const std::stop_token& stop, std::vector<std::string>* skipped = nullptr);
  void say(const std::string& command) const { process_.write_line(command); }
  [[nodiscard]] const EngineSettings& settings() const { return settings_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

 private:
  const EngineSettings& settings_;
  const Dialect& dialect_;
  std::unique_ptr<Position> position_;
  ChildProcess process_;
  bool has_begun_ = false;
};

std::unique_ptr<Conversation> converse_in_gtp(const EngineSettings& settings,
                                              const Dialect& dialect, const Position& start);
std::unique_ptr<Conversation> converse_in_uci(const EngineSettings& settings,
                                              const Dialect& dialect, const Position& start);

}  // namespace evomcts
