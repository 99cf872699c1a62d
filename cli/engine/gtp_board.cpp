#include "cli/engine/gtp_board.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "games/rules/board.hpp"

namespace evomcts::cli {

GtpBoard::GtpBoard(Domain domain, std::uint64_t seed)
    : domain_(std::move(domain)), dialect_(domain_), seed_(seed), game_(domain_, Random(seed)) {}

void GtpBoard::restart(const std::string& fen, std::span<const Move> moves) {
  restore({fen, {}});
  history_.clear();
  for (const Move move : moves) {
    history_.push_back(state());
    game_.play(move);
  }
}

void GtpBoard::restore(const State& state) {
  game_.restart(state.fen);
  fen_ = state.fen;
  sides_swapped_ = state.sides_swapped;
  for (const Move move : state.moves) game_.play(move);
}

bool GtpBoard::give_turn_to(Side side) {
  if (position().chance_to_move()) throw InputError("chance is to move, which GTP cannot carry");
  // A controller may leave out a forced pass.
  if (const auto pass = position().parse("pass"); pass && position().to_move() != side)
    game_.play(*pass);
  if (position().over()) return false;
  if (position().to_move() == side) return true;

  std::string fen = position().fen();
  if (!fen.ends_with(std::string{' ', Diagram::piece_of(position().to_move())})) return false;
  fen.back() = Diagram::piece_of(side);
  try {
    restore({fen, {}, sides_swapped_});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

bool GtpBoard::try_to_play(Side side, const std::string& text) {
  // These leave the board as it is.
  if (text == "resign") return true;
  if (text == "swap-sides" && !dialect_.swap.empty()) return !std::exchange(sides_swapped_, true);

  if (!give_turn_to(side)) return text == "pass" && position().over();
  const std::optional<Move> move = position().parse(dialect_.notation_for(text));
  if (move) game_.play(*move);
  return move.has_value();
}

void GtpBoard::play(Side side, const std::string& text) {
  State before = state();
  if (try_to_play(side, text)) return history_.push_back(std::move(before));
  restore(before);
  throw InputError("illegal move");
}

std::string GtpBoard::generate(Side side, const Player& player, const std::stop_token& hurry) {
  State before = state();
  if (!give_turn_to(side) && !position().over()) {
    restore(before);
    throw InputError("it is not that side's turn");
  }
  history_.push_back(std::move(before));
  if (position().over())
    return position().score(side) || position().winner() == win_for(side) ? "pass" : "resign";

  Inquiry inquiry;
  const std::optional<Move> swap = sides_swapped_ ? position().parse(dialect_.swap) : std::nullopt;
  if (swap) {
    position().list_moves(inquiry.moves);
    std::erase(inquiry.moves, *swap);
  }
  Move move = game_.consult(player, hurry, swap ? &inquiry : nullptr).move;
  if (move == swap) move = inquiry.moves.front();
  std::string text = dialect_.word_for(position(), move);
  game_.play(move);
  return text;
}

std::string GtpBoard::suggest(Side side, const Player& player) const {
  GtpBoard copy(domain_, seed_);
  copy.restore(state());
  return copy.generate(side, player, {});
}

void GtpBoard::undo() {
  if (history_.empty()) throw InputError("cannot undo");
  restore(history_.back());
  history_.pop_back();
}

std::string GtpBoard::final_score() const {
  if (!position().over()) throw InputError("cannot score");
  if (position().winner() == Winner::Draw) return "0";
  float lead = std::abs(position().value(Heuristic::Material, Side::First));
  if (dialect_.winner_takes_empties)
    lead += static_cast<float>(std::ranges::count(position().fen(), '.'));
  return fmt::format("{}+{}", position().winner() == Winner::First ? 'B' : 'W',
                     position().score(Side::First) ? fmt::to_string(lead) : "");
}

}  // namespace evomcts::cli
