#include "arena/live_game.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace evomcts {

LiveGame::LiveGame(Domain domain, Random random)
    : domain_(std::move(domain)), chance_(random.at("chance")) {
  seat_.random = random.at("analysis");
  restart();
}

void LiveGame::restart(std::string_view fen) {
  std::unique_ptr<Position> start = domain_.start->clone();
  if (!fen.empty()) start->set_up(fen);
  start_ = std::move(start);
  seat_.start = fen;
  turns_.clear();
  rewind(0);
}

void LiveGame::play(Move move) {
  position_->play(move);
  moves_.push_back(move);
  if (!expected_) return seat_.unseen.push_back(move);
  if (std::exchange(expected_, std::nullopt) != move) forget();
}

void LiveGame::play_on() {
  // A tree that was kept has this position as an end of the game.
  if (position_->over() && position_->play_on()) forget();
}

void LiveGame::rewind(std::size_t moves) {
  moves_.resize(moves);
  std::erase_if(turns_, [&](std::size_t turn) { return turn > moves; });
  position_ = start_->clone();
  for (const Move move : moves_) position_->play(move);
  forget();
}

bool LiveGame::undo() {
  if (turns_.empty()) return false;
  rewind(turns_.back());
  turns_.pop_back();
  return true;
}

void LiveGame::forget() {
  seat_.tree.clear();
  seat_.memory.reset();
  seat_.unseen = moves_;
  expected_.reset();
}

LiveGame::Advice LiveGame::consult(const Player& player, const std::stop_token& hurry,
                                   Inquiry* inquiry) {
  if (expected_) forget();
  Advice advice{};
  seat_.position = position_.get();
  seat_.appraisals = &advice.moves;
  seat_.history = moves_;
  seat_.hurry = hurry;
  seat_.inquiry = inquiry;
  take_turns(player, std::array{&seat_}, {});
  if (!seat_.forfeit.empty()) {
    forget();
    throw std::runtime_error("the engine " + std::exchange(seat_.forfeit, ""));
  }
  expected_ = advice.move = seat_.choice;
  advice.effort = std::exchange(seat_.effort, {});
  std::ranges::stable_sort(advice.moves, std::greater(), [&](const Appraisal& move) {
    return std::pair(move.move == advice.move, move.visits);
  });
  return advice;
}

}  // namespace evomcts
