#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <condition_variable>
#include <iostream>
#include <mutex>
#include <thread>

#include "arena/live_game.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/engine/protocols.hpp"
#include "players/players.hpp"

namespace evomcts::cli {
namespace {

using Words = std::vector<std::string>;

void say(const std::string& line) {
  fmt::print("{}\n", line);
  std::fflush(stdout);
}

/// Until the stop, but no longer than so many seconds.
void wait_for(const std::stop_token& stop, double seconds) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, std::chrono::duration<double>(seconds),
                                         [] { return false; });
}

/// What a go command allows; 0 where it sets no limit.
struct Limits {
  static constexpr double kForEver = 1e6;

  Limits(const Words& words, Side side) : infinite(std::ranges::count(words, "infinite") > 0) {
    const auto number = [&](std::string_view name) {
      const auto found = std::ranges::find(words, name);
      return words.end() - found > 1 ? std::clamp(std::atof(found[1].c_str()), 1.0, 1e9) : 0;
    };
    nodes = static_cast<int>(number("nodes"));
    depth = static_cast<int>(std::min(number("depth"), 100.0));
    seconds = infinite ? kForEver : number("movetime") / 1000;
    if (const double clock = number(side == Side::First ? "wtime" : "btime") / 1000; clock > 0) {
      const double moves = number("movestogo") > 0 ? number("movestogo") : 30;
      seconds =
          std::min(clock / 2, clock / moves + number(side == Side::First ? "winc" : "binc") / 2000);
    }
  }

  bool infinite;
  int nodes = 0;
  int depth = 0;
  double seconds = 0;
};

/// The Universal Chess Interface. A search runs beside the reading of commands.
class Uci {
 public:
  explicit Uci(const Context& context)
      : domain_(make_game(context.catalogue, context.arguments.game)),
        spec_(playing_alone(with_solver(context.arguments.players[0], domain_), domain_)),
        player_(make_player(spec_, domain_)),
        game_(domain_, Random(context.arguments.seed)) {}

  void obey(const Words& words) {
    if (words[0] == "uci") {
      say("id name evomcts " EVOMCTS_VERSION "\nid author the evomcts authors\nuciok");
    } else if (words[0] == "isready") {
      say("readyok");
    } else if (words[0] == "stop") {
      search_ = {};
    } else if (words[0] == "ucinewgame") {
      set_position({"position", "startpos"});
    } else if (words[0] == "position") {
      set_position(words);
    } else if (words[0] == "go") {
      finish();
      const Limits limits(words, game_.position().to_move());
      endless_ = limits.infinite;
      search_ = std::jthread([this, limits](const std::stop_token& stop) { search(limits, stop); });
    } else {
      say("info string unknown command " + words[0]);
    }
  }

  /// Lets a search come to its end, if it has one.
  void finish() {
    if (endless_) search_.request_stop();
    if (search_.joinable()) search_.join();
  }

 private:
  /// The search's tree is kept if the game only goes on.
  void set_position(const Words& words) {
    finish();
    const auto moves = std::ranges::find(words, "moves");
    const bool goes_on = !position_.empty() && position_.size() < words.size() &&
                         moves <= words.begin() + position_.size() &&
                         std::equal(position_.begin(), position_.end(), words.begin());
    auto next = goes_on ? words.begin() + position_.size() : moves;
    position_.clear();
    valid_ = false;
    try {
      const auto fen = std::find(words.begin(), moves, "fen");
      if (!goes_on)
        game_.restart(fen == moves ? "" : fmt::to_string(fmt::join(fen + 1, moves, " ")));
      for (; next != words.end(); ++next) {
        if (next != moves) game_.play(move_named(game_.position(), *next, "position"));
      }
      position_ = words;
      valid_ = true;
    } catch (const InputError& error) {
      say(fmt::format("info string {}", error.what()));
    }
  }

  /// Null where the player has no budget that the limits could replace.
  [[nodiscard]] std::unique_ptr<Player> player_within(const Limits& limits) const {
    std::string spec = spec_;
    const auto set = [&](std::string_view key, auto value) {
      if (value > 0) spec = with_setting(spec, key, fmt::to_string(value));
    };
    if (is_mcts(spec)) {
      set("playouts", limits.nodes);
      set("seconds", limits.seconds);
    } else {
      set("nodes", limits.nodes);
      set("depth", limits.depth);
    }
    try {
      return spec == spec_ ? nullptr : make_player(spec, domain_);
    } catch (const InputError&) {
      return nullptr;
    }
  }

  void search(const Limits& limits, const std::stop_token& stop) {
    if (!valid_ || game_.position().over()) return say("bestmove 0000");
    std::stop_source hurry;
    const std::stop_callback pass_on(stop, [&] { hurry.request_stop(); });
    const std::jthread timer([&](const std::stop_token& done) {
      wait_for(done, limits.seconds > 0 ? limits.seconds : Limits::kForEver);
      hurry.request_stop();
    });
    try {
      const std::unique_ptr<Player> limited = player_within(limits);
      const LiveGame::Advice advice =
          game_.consult(limited ? *limited : *player_, hurry.get_token());
      if (limits.infinite) wait_for(stop, Limits::kForEver);
      say(fmt::format("info nodes {0} pv {1}\nbestmove {1}",
                      advice.effort.playouts + advice.effort.nodes,
                      game_.position().notation(advice.move)));
    } catch (const std::exception& error) {
      say(fmt::format("info string {}\nbestmove 0000", error.what()));
    }
  }

  Domain domain_;
  std::string spec_;
  std::unique_ptr<Player> player_;
  LiveGame game_;
  /// The command that set the game up, and whether it could.
  Words position_;
  bool valid_ = true;
  bool endless_ = false;
  std::jthread search_;
};

}  // namespace

void speak_uci(const Context& context) {
  Uci uci(context);
  for (std::string line; std::getline(std::cin, line);) {
    const Words words = split(line);
    if (words.empty()) continue;
    if (words[0] == "quit") return;
    uci.obey(words);
  }
  uci.finish();
}

}  // namespace evomcts::cli
