#include "evolution/selfplay/own_games.hpp"

#include "arena/fixture.hpp"
#include "base/clock.hpp"

namespace evomcts::learning {

OwnGames::OwnGames(const Player& player, const Position& start, Openings openings)
    : player_(player), start_(start), openings_(openings), position_(start.clone()) {
  if (openings.policy != nullptr) rater_.emplace(openings.policy->for_kernel());
}

GameRecord OwnGames::play(Random random, GameCounts& counts, const std::stop_token& stop) {
  const double began = thread_cpu_seconds();
  GameRecord game;
  position_->assign(start_);
  seat_.position = position_.get();
  seat_.appraisals = &appraisals_;
  seat_.random = random.fork();
  seat_.tree.clear();
  value::kernel::Trail trail = value::kernel::kNoTrail;
  for (int opening = 1 + mostly_few(openings_.longest - 1, random); !position_->over();) {
    Move move = 0;
    if (position_->chance_to_move()) {
      seat_.unseen.push_back(move = position_->pick(random).move);
    } else if (opening > 0) {
      move = opening_move(--opening == 0, trail, random);
    } else {
      appraisals_.clear();
      take_untimed_turns(player_, std::array{&seat_}, stop);
      game.opinions.push_back({static_cast<int>(game.moves.size()), appraisals_});
      move = seat_.choice;
    }
    position_->play(game.moves.emplace_back(move));
  }
  const Effort effort = std::exchange(seat_.effort, {});
  counts += {.moves = effort.moves,
             .nodes = effort.nodes,
             .cpu_seconds = thread_cpu_seconds() - began,
             .simulations = effort.playouts};
  counts.add_ending(*position_);
  return game;
}

/// A policy draws it with flatter odds than its own.
Move OwnGames::opening_move(bool is_last, value::kernel::Trail& trail, Random& random) {
  constexpr double kSharpness = 0.7;
  constexpr double kAnyMove = 0.05;
  if (!rater_ || is_last) return position_->pick(random).move;
  position_->list_moves(moves_);
  const std::size_t most = random.chance(kAnyMove) ? 1 : +value::kernel::MostDrawnFrom;
  if (moves_.size() > most) {
    random.shuffle(moves_);
    moves_.resize(most);
  }
  located_.clear();
  for (const Move move : moves_) located_.push_back(value::kernel::locate(position_.get(), move));
  const Side side = position_->to_move();
  position_->observe(openings_.policy->shape().game, side, cells_to_rate(rater_->get(), side),
                     numbers_to_rate(rater_->get(), side));
  return rater_->draw(side, located_, kSharpness, trail, random);
}

}  // namespace evomcts::learning
