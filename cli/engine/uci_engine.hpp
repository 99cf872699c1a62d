#pragma once

#include <atomic>
#include <span>
#include <stop_token>

#include "arena/live_game.hpp"
#include "cli/commands.hpp"
#include "cli/engine/uci_go.hpp"

namespace evomcts::cli {

/// What reaches a search while it runs.
struct UciSignals {
  /// Ends it now.
  std::stop_source hurry;
  /// Lets it name its move, and starts its clock. Only pondering and infinite searches must wait.
  std::stop_source release;
  /// Nobody waits for its move.
  std::atomic<bool> abandoned = false;
};

/// The side of UCI that holds the game and searches. One thread at a time may use it.
class UciEngine {
 public:
  using Words = std::vector<std::string>;

  explicit UciEngine(const Context& context);

  /// The "option" lines. They never change, so any thread may ask.
  [[nodiscard]] const Words& options() const { return options_; }

  // These two throw an InputError.
  void set_option(const Words& words);
  /// The search's tree is kept if the game only goes on.
  void set_position(const Words& words);

  /// Searches and sends what it finds. Returns the "bestmove", which may have to wait.
  std::string search(const UciGo& go, UciSignals& signals);

 private:
  Domain domain_;
  EnginePlayer player_;
  LiveGame game_;
  Words options_;
  double overhead_ = 0.01;
  std::size_t lines_ = 1;
  /// The command that set the game up, and whether it could.
  Words position_;
  bool valid_ = true;
};

}  // namespace evomcts::cli
