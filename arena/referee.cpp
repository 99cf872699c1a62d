#include "arena/referee.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/math.hpp"

namespace evomcts {
namespace {

/// Each outcome draws a waiting time from a stream named after it, and the earliest comes. That is
/// a draw by weight which keeps its outcome when others are reordered or missing, as they are once
/// the players of two games have taken different cards.
Move earliest_outcome(const Position& position, Random event) {
  std::vector<Move> outcomes;
  position.list_moves(outcomes);
  return std::ranges::min(outcomes, {}, [&](Move outcome) {
    const std::uint32_t weight = position.weight(outcome);
    if (weight == 0) return std::numeric_limits<double>::infinity();
    return -portable::log(1 - event.at(outcome).uniform()) / weight;
  });
}

}  // namespace

Referee::Referee(const Domain& domain, const Fixture& fixture, int opening, int most_choices)
    : position_(domain.start->clone()),
      chance_(fixture.chance),
      seats_(fixture.seats()),
      choices_left_(most_choices > 0 ? most_choices : std::numeric_limits<int>::max()) {
  if (fixture.opening) record_.fen = fixture.opening->fen;
  if (!record_.fen.empty()) position_->set_up(record_.fen);
  for (std::size_t seat = 0; seat < seats_.size(); ++seat) {
    seats_[seat].position = position_.get();
    seats_[seat].random = fixture.play.at(seat);
    seats_[seat].start = record_.fen;
  }
  if (fixture.opening) {
    for (const Move move : fixture.opening->moves) play(move);
  }
  settle(opening);
}

Seat& Referee::mover() {
  Seat& seat = seats_[index_of(position_->to_move())];
  seat.history = record_.moves;
  return seat;
}

void Referee::choose(std::optional<Move> choice) {
  if (choice) {
    Seat& chooser = mover();
    play(*choice);
    chooser.unseen.clear();
    settle(0);
    if (--choices_left_ == 0) over_ = true;
    return;
  }
  over_ = true;
  if (position_->contest().is_one_side()) {
    record_.results.assign(seats_.size(), 0);
  } else if (seats_.size() == 2) {
    record_.winner = win_for(opponent(position_->to_move()));
  } else {
    record_.results.assign(seats_.size(), 1.0F / static_cast<float>(seats_.size() - 1));
    record_.results[index_of(position_->to_move())] = 0;
  }
}

GameRecord Referee::record() && {
  record_.is_one_side = position_->contest().is_one_side();
  if (record_.is_one_side) {
    record_.margin = position_->plain_score(Side::First);
  } else if (seats_.size() == 2) {
    record_.margin = position_->value(Heuristic::Material, Side::First);
  }
  for (std::size_t seat = 0; seat < seats_.size(); ++seat)
    (seat < 2 ? record_.efforts[seat] : record_.more_efforts.emplace_back()) =
        std::move(seats_[seat].effort);
  return std::move(record_);
}

void Referee::play(Move move) {
  position_->play(move);
  record_.moves.push_back(move);
  for (Seat& seat : seats_) seat.unseen.push_back(move);
}

void Referee::settle(int random_moves) {
  while (!position_->over()) {
    if (position_->chance_to_move()) {
      play(chance_outcome());
    } else if (random_moves-- > 0) {
      play(position_->pick(chance_).move);
    } else {
      return;
    }
  }
  over_ = true;
  if (seats_.size() == 2) record_.winner = position_->winner();
  const Contest contest = position_->contest();
  if (contest.is_duel() && position_->outcome(Side::First) ==
                               static_cast<float>(result_for(Side::First, record_.winner)))
    return;
  std::vector<float> results(seats_.size());
  for (int seat = 0; seat < std::ssize(results); ++seat) results[seat] = position_->result_of(seat);
  const bool winner_tells_all = results.size() == 2 && !contest.is_one_side() &&
                                results[0] == record_.points(Side::First) &&
                                results[1] == record_.points(Side::Second);
  if (!winner_tells_all) record_.results = std::move(results);
}

/// Either way an event takes one number of the stream, so the n-th events of two games go together.
Move Referee::chance_outcome() {
  // Stored runs and tournaments of open games for two rest on the plain draw.
  if (position_->contest().is_open_to_two()) return position_->pick(chance_).move;
  return earliest_outcome(*position_, chance_.fork());
}

}  // namespace evomcts
