#include <fmt/format.h>

#include "arena/players/engines/conversation.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts {
namespace {

class GtpConversation final : public Conversation {
 public:
  using Conversation::Conversation;

  std::vector<std::string> greet(const std::stop_token& stop) override {
    if (dialect().board_size > 0) order(fmt::format("boardsize {}", dialect().board_size), stop);
    order("clear_board", stop);
    for (const std::string& command : settings().set_up) order(command, stop);
    return {};
  }

 private:
  void begin_at(const std::string& /*fen*/) override {
    throw InputError("an engine that speaks GTP needs the moves from the start, not a position");
  }
  void tell(Side side, const std::string& move, const std::stop_token& stop) override {
    const std::string command = fmt::format("play {} {}", colour_of(side), move);
    // Some engines make forced passes by themselves, and refuse to be told of one.
    move == "pass" ? request(command, {"=", "?"}, stop) : order(command, stop);
  }
  std::string ask(Side side, const std::stop_token& stop) override {
    return order("genmove " + colour_of(side), stop);
  }

  std::string order(const std::string& command, const std::stop_token& stop) {
    const std::string reply = request(command, {"=", "?"}, stop);
    const std::string_view text = trim(std::string_view(reply).substr(1));
    if (reply.starts_with('=')) return std::string(text);
    throw Forfeit(fmt::format("refused '{}'{}{:.80}", command, text.empty() ? "" : ": ", text));
  }
};

}  // namespace

std::unique_ptr<Conversation> converse_in_gtp(const EngineSettings& settings,
                                              const Dialect& dialect, const Position& start) {
  return std::make_unique<GtpConversation>(settings, dialect, start);
}

}  // namespace evomcts
