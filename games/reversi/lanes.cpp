#include "games/reversi/lanes.hpp"

#include <utility>

#include "games/reversi/kernels.hpp"
#include "games/reversi/reversi.hpp"

namespace evomcts::reversi {

template <int Size>
void Lanes<Size>::reset(int candidates) {
  boards_.lanes = 0;
  boards_.candidates = candidates;
  ply_ = 0;
}

template <int Size>
void Lanes<Size>::add(const Reversi<Size>& position, Random random) {
  const int lane = boards_.lanes++;
  const Side side = position.to_move();
  boards_.layout = &position.layout();
  boards_.now.own.put(lane, position.discs(side));
  boards_.now.enemy.put(lane, position.discs(opponent(side)));
  boards_.randoms[lane] = random;
  lanes_[lane] = {lane, -2};
  endings_[lane].side = side;
}

template <int Size>
void Lanes<Size>::play_randomly() {
  boards_.candidates = 1;
  for (draw(); boards_.lanes > 0; draw()) kernels<Size>().play(boards_);
}

template <int Size>
int Lanes<Size>::propose(Columns& columns) {
  draw();
  return kernels<Size>().try_candidates(boards_, columns);
}

template <int Size>
void Lanes<Size>::choose(const float* values) {
  kernels<Size>().play_best(boards_, values);
}

template <int Size>
Reversi<Size> Lanes<Size>::ending(int number) const {
  const Ending& end = endings_[number];
  return {*boards_.layout, end.own, end.enemy, end.side};
}

template <int Size>
void Lanes<Size>::draw() {
  const Kernels<Size>& vector = kernels<Size>();
  if (ply_ == 0 && boards_.lanes > 0) vector.find_moves(boards_);
  // Downwards, so that the lane which takes a retired one's place has been seen to.
  for (std::uint64_t stuck = vector.without_moves(boards_); stuck != 0;
       stuck ^= std::bit_floor(stuck)) {
    const int lane = std::bit_width(stuck) - 1;
    if (lanes_[lane].passed == ply_ - 1 || !boards_.empty(lane).any()) {
      retire(lane);
    } else {
      lanes_[lane].passed = ply_;
    }
  }
  vector.draw(boards_);
  ++ply_;
}

template <int Size>
void Lanes<Size>::retire(int lane) {
  Ending& end = endings_[lanes_[lane].number];
  end.own = boards_.now.own.get(lane);
  end.enemy = boards_.now.enemy.get(lane);
  // A pass that the opponent could not answer was no move: the game had ended before it.
  const bool passed = lanes_[lane].passed == ply_ - 1;
  if (passed) std::swap(end.own, end.enemy);
  if ((ply_ % 2 == 1) != passed) end.side = opponent(end.side);

  const int last = --boards_.lanes;
  const auto fill_gap = [&](auto& sets) { sets.put(lane, sets.get(last)); };
  fill_gap(boards_.now.own);
  fill_gap(boards_.now.enemy);
  fill_gap(boards_.now.moves);
  boards_.randoms[lane] = boards_.randoms[last];
  lanes_[lane] = lanes_[last];
}

template class Lanes<8>;
template class Lanes<10>;

}  // namespace evomcts::reversi
