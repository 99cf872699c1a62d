#include "arena/players/engines/conversation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace evomcts {

Conversation::Conversation(const EngineSettings& settings, const Dialect& dialect,
                           const Position& start)
    : settings_(settings),
      dialect_(dialect),
      position_(start.clone()),
      process_(settings.words(),
               settings.quiet ? ChildProcess::Errors::Discarded : ChildProcess::Errors::Shown) {}

Conversation::~Conversation() {
  say("quit");
  process_.let_finish(ChildProcess::Clock::now() + std::chrono::milliseconds(500));
}

Move Conversation::answer(const Seat& seat, const std::stop_token& stop) {
  if (!std::exchange(has_begun_, true) && !seat.start.empty()) {
    position_->set_up(seat.start);
    begin_at(position_->fen());
  }
  for (const Move move : seat.unseen) {
    position_->play_on();
    tell(position_->to_move(), dialect_.word_for(*position_, move), stop);
    position_->play(move);
  }
  position_->play_on();
  const std::string text = lower_case(ask(position_->to_move(), stop));
  if (text == "resign") throw Forfeit("resigned");
  const std::optional<Move> move = position_->parse(dialect().notation_for(text));
  if (!move) throw Forfeit(fmt::format("made the illegal move '{:.20}'", text));
  position_->play(*move);
  return *move;
}

std::string Conversation::request(const std::string& command,
                                  std::initializer_list<std::string_view> starts,
                                  const std::stop_token& stop, std::vector<std::string>* skipped) {
  using Clock = ChildProcess::Clock;
  constexpr std::size_t kMostSkipped = 1000;
  const auto deadline =
      Clock::now() + std::chrono::microseconds(static_cast<std::int64_t>(1e6 * settings_.timeout));
  say(command);
  while (const std::optional<std::string> read = process_.read_line(deadline, stop)) {
    std::string line(trim(*read));
    if (std::ranges::any_of(starts, [&](auto start) { return line.starts_with(start); }))
      return line;
    if (skipped != nullptr && !line.empty() && skipped->size() < kMostSkipped)
      skipped->push_back(std::move(line));
  }
  throw Forfeit(Clock::now() < deadline
                    ? "died"
                    : fmt::format("did not answer within {} s", settings_.timeout));
}

}  // namespace evomcts
