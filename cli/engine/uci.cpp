#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "cli/engine/clock.hpp"
#include "cli/engine/protocols.hpp"
#include "cli/engine/uci_engine.hpp"
#include "cli/engine/work_queue.hpp"

namespace evomcts::cli {
namespace {

/// The side of the Universal Chess Interface that reads commands. It never waits: whatever needs
/// the game is queued behind the searches that were asked for earlier.
class UciReader {
 public:
  explicit UciReader(const Context& context) : engine_(context) {}

  /// False after quit.
  bool obey(std::vector<std::string> words) {
    constexpr auto kCommands = std::to_array<std::string_view>(
        {"uci", "debug", "isready", "setoption", "register", "ucinewgame", "position", "go", "stop",
         "ponderhit", "quit"});
    const auto known = std::ranges::find_first_of(words, kCommands, {}, lower_case);
    if (known == words.end()) {
      if (!words.empty()) answer(fmt::format("info string unknown command {:.80}", words[0]));
      return true;
    }
    words.erase(words.begin(), known);
    const std::string command = lower_case(words[0]);
    if (command == "uci") {
      answer(fmt::format("id name evomcts {}\nid author the evomcts authors\n{}\nuciok",
                         EVOMCTS_VERSION, fmt::join(engine_.options(), "\n")));
    } else if (command == "isready") {
      answer("readyok");
    } else if (command == "setoption") {
      post([this, words] { engine_.set_option(words); });
    } else if (command == "ucinewgame") {
      post([this] { engine_.set_position({"position", "startpos"}); });
    } else if (command == "position") {
      post([this, words] { engine_.set_position(words); });
    } else if (command == "go") {
      go(UciGo(words));
    } else if (command == "ponderhit") {
      ponder_hit();
    } else if (command == "stop") {
      for (const auto& search : searches_) search->stop();
    }
    return command != "quit";
  }

  /// Ends the searches that would wait for ever, and with `all` the others too.
  void leave(bool all) {
    for (const auto& search : searches_) {
      search->signals.abandoned = search->go.ponder && search->waits();
      if (all || search->waits()) search->stop();
    }
  }

 private:
  struct Search {
    explicit Search(UciGo asked) : go(std::move(asked)) {}

    [[nodiscard]] bool waits() const { return !signals.release.stop_requested(); }
    // NOLINTNEXTLINE(readability-make-member-function-const): only libstdc++ would allow that.
    void stop() {
      signals.hurry.request_stop();
      signals.release.request_stop();
    }

    UciGo go;
    UciSignals signals;
    std::atomic<bool> done = false;
  };

  void post(std::function<void()> job) {
    queue_.post([job = std::move(job)] {
      try {
        job();
      } catch (const std::exception& error) {
        send_answer(fmt::format("info string {}", error.what()));
      }
    });
  }

  /// At once during a search, and otherwise when all earlier commands have been carried out.
  void answer(const std::string& text) {
    std::erase_if(searches_, [](const auto& search) { return search->done.load(); });
    searches_.empty() ? post([text] { send_answer(text); }) : send_answer(text);
  }

  void go(const UciGo& asked) {
    std::erase_if(searches_, [](const auto& search) { return search->done.load(); });
    for (const auto& search : searches_) {
      if (search->waits()) search->stop();
    }
    const auto search = searches_.emplace_back(std::make_shared<Search>(asked));
    if (!asked.infinite && !asked.ponder) search->signals.release.request_stop();
    const auto best = std::make_shared<std::string>("bestmove 0000");
    post([this, search, best] { *best = engine_.search(search->go, search->signals); });
    post([search, best] {
      wait_for(search->signals.release.get_token());
      search->done = true;
      if (!search->signals.abandoned) send_answer(*best);
    });
  }

  void ponder_hit() {
    for (const auto& search : searches_) {
      if (!search->go.infinite) search->signals.release.request_stop();
    }
  }

  UciEngine engine_;
  /// Those that may not have ended yet.
  std::vector<std::shared_ptr<Search>> searches_;
  WorkQueue queue_;
};

}  // namespace

void speak_uci(const Context& context) {
  UciReader reader(context);
  while (const std::optional<std::string> line = next_command()) {
    if (!reader.obey(split(*line))) return reader.leave(true);
  }
  reader.leave(false);
}

}  // namespace evomcts::cli
