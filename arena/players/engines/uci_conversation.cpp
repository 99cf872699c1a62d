#include <fmt/format.h>

#include "arena/players/engines/conversation.hpp"
#include "arena/players/engines/uci_option.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

class UciConversation final : public Conversation {
 public:
  using Conversation::Conversation;

  std::vector<std::string> greet(const std::stop_token& stop) override {
    std::vector<std::string> announced;
    request("uci", {"uciok"}, stop, &announced);
    std::vector<std::string> doubts;
    for (const std::string& command : settings().set_up) {
      std::vector<std::string> answers;
      say(command);
      request("isready", {"readyok"}, stop, &answers);
      const std::vector<std::string> words = split(command);
      if (const auto fault = uci_option_fault(announced, words); fault && words[0] == "setoption")
        doubts.push_back(fmt::format("may ignore '{}': {}", command, *fault));
      if (!answers.empty())
        doubts.push_back(fmt::format("answered '{}' with '{:.200}'", command, answers.front()));
    }
    say("ucinewgame");
    request("isready", {"readyok"}, stop);
    return doubts;
  }

 private:
  void begin_at(const std::string& fen) override { start_ = "fen " + fen; }
  void tell(Side /*side*/, const std::string& move, const std::stop_token& /*stop*/) override {
    moves_ += (moves_.empty() ? " moves " : " ") + move;
  }
  std::string ask(Side side, const std::stop_token& stop) override {
    say("position " + start_ + moves_);
    std::vector<std::string> reply = split(request("go " + settings().go, {"bestmove"}, stop));
    reply.resize(2);
    tell(side, lower_case(reply[1]), stop);
    return reply[1];
  }

  std::string start_ = "startpos";
  std::string moves_;
};

}  // namespace

std::unique_ptr<Conversation> converse_in_uci(const EngineSettings& settings,
                                              const Dialect& dialect, const Position& start) {
  return std::make_unique<UciConversation>(settings, dialect, start);
}

}  // namespace evomcts
