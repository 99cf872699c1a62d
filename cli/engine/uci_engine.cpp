#include "cli/engine/uci_engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "arena/players/engines/uci_option.hpp"
#include "arena/players/levels.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/engine/clock.hpp"
#include "cli/engine/protocols.hpp"
#include "cli/engine/uci_info.hpp"

namespace evomcts::cli {
namespace {

/// Puts the line of the move that is played first. A weaker level may play one that has no line,
/// and a player that does not search has none at all: its score is the game's own evaluation.
void lead_with(Move move, const Position& position, std::vector<Line>& lines) {
  const auto is_played = [&](const Line& line) { return line.moves.front() == move; };
  if (!std::ranges::stable_partition(lines, is_played).empty() && !is_played(lines.front())) {
    lines.front().moves = {move};
    lines.front().proof.reset();
    lines.resize(1);
  }
  if (lines.empty())
    lines.push_back({{move}, position.value(Heuristic::Evaluation, position.to_move())});
}

}  // namespace

UciEngine::UciEngine(const Context& context)
    : domain_(make_game(context.catalogue, context.arguments.game)),
      player_(context.arguments.players[0], domain_),
      game_(domain_, Random(context.arguments.seed)) {
  const auto offer = [&](std::string_view name, double value, int least, int most) {
    options_.push_back(fmt::format("option name {} type spin default {} min {} max {}", name,
                                   std::ceil(value), least, most));
  };
  // Tournament managers set the first two on every engine.
  const mcts::SearchSettings* tree = player_.settings().search();
  offer("Hash", tree != nullptr ? tree->memory : 1, 1, 100'000);
  offer("Threads", 1, 1, 1);
  offer("Move Overhead", 1000 * overhead_, 0, 10'000);
  options_.emplace_back("option name Ponder type check default false");
  if (!player_.searches()) return;
  offer("MultiPV", 1, 1, 256);
  offer("Skill Level", player_.settings().level, 1, kTopLevel);
}

void UciEngine::set_option(const Words& words) {
  if (const auto fault = uci_option_fault(options_, words)) throw InputError(*fault);
  const std::string name = lower_case(uci_field(words, "name", "value"));
  const std::string value = uci_field(words, "value");
  if (name == "hash" && player_.settings().search() != nullptr) player_.set("memory", value);
  if (name == "skill level") player_.set("level", value);
  if (name == "move overhead") overhead_ = std::stod(value) / 1000;
  if (name == "multipv") lines_ = std::stoul(value);
}

void UciEngine::set_position(const Words& words) {
  const auto moves = std::ranges::find(words, "moves");
  const bool goes_on = !position_.empty() && position_.size() < words.size() &&
                       moves <= words.begin() + position_.size() &&
                       std::equal(position_.begin(), position_.end(), words.begin());
  auto next = goes_on ? words.begin() + position_.size() : moves;
  position_.clear();
  valid_ = false;
  if (!goes_on) game_.restart(uci_field(words, "fen", "moves"));
  // Draws are the GUI's to claim.
  game_.play_on();
  for (; next != words.end(); ++next) {
    if (next == moves) continue;
    game_.play(move_named(game_.position(), *next, "position"));
    game_.play_on();
  }
  position_ = words;
  valid_ = true;
}

std::string UciEngine::search(const UciGo& go, UciSignals& signals) {
  const Position& position = game_.position();
  if (!valid_) return "bestmove 0000";
  if (position.over()) {
    return fmt::format("info depth 0 score {} 0\nbestmove 0000",
                       position.winner() == Winner::Draw ? "cp" : "mate");
  }

  const std::optional<double> seconds = go.seconds(position, overhead_);
  std::jthread alarm;
  const std::stop_callback start_clock(signals.release.get_token(), [&] {
    if (seconds) alarm = set_alarm(signals.hurry, *seconds);
  });
  const auto info = [&, start = std::chrono::steady_clock::now()](const Findings& findings) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    return uci_info(position, findings, lines_, spent.count());
  };

  Inquiry inquiry;
  inquiry.moves = go.moves(position);
  inquiry.lines = lines_;
  inquiry.on_progress = [&](const Findings& findings) {
    if (!findings.lines.empty()) send_answer(info(findings));
  };
  Move move =
      game_.consult(player_.within(go.limits(position)), signals.hurry.get_token(), &inquiry).move;
  std::vector<Line>& lines = inquiry.findings.lines;
  if (!inquiry.moves.empty() && std::ranges::count(inquiry.moves, move) == 0)
    move = lines.empty() ? inquiry.moves.front() : lines.front().moves.front();
  lead_with(move, position, lines);
  send_answer(info(inquiry.findings));
  return uci_best_move(position, lines.front());
}

}  // namespace evomcts::cli
