#include "games/reversi/lanes.hpp"

#include <utility>

#include "games/reversi/kernels.hpp"
#include "games/reversi/reversi.hpp"

namespace evomcts::reversi {
namespace {

template <int Size>
Squares<Size> get(const typename LaneBoards<Size>::Sets& sets, int lane) {
  return Squares<Size>::each([&](int word) { return sets.words[word][lane]; });
}

template <int Size>
void put(typename LaneBoards<Size>::Sets& sets, int lane, Squares<Size> set) {
  for (int word = 0; word < Squares<Size>::kWords; ++word) sets.words[word][lane] = set.words[word];
}

/// As MoveBits counts them, and in the form of LaneBoards::drawn.
template <int Size>
Squares<Size> nth_square(Squares<Size> set, std::uint32_t index) {
  if constexpr (Squares<Size>::kWords == 1) {
    return {{static_cast<std::uint64_t>(__builtin_ctzll(nth_bit(set.words[0], index)))}};
  } else {
    // An index outside a word wraps or runs past its set bits, which gives nothing.
    const std::uint32_t below = std::popcount(set.words[0]);
    return {{nth_bit(set.words[0], std::min(index, 63U)),
             nth_bit(set.words[1], std::min(index - below, 63U))}};
  }
}

}  // namespace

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
  put(boards_.now.own, lane, position.discs(side));
  put(boards_.now.enemy, lane, position.discs(opponent(side)));
  lanes_[lane] = {random, lane, -2};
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
[[gnu::flatten]] void Lanes<Size>::draw() {
  if (ply_ == 0 && boards_.lanes > 0) kernels<Size>().find_moves(boards_);
  const auto draw_all = [&](auto candidates) {
    // Downwards, so that the lane which takes a retired one's place has been seen to.
    for (int lane = boards_.lanes - 1; lane >= 0; --lane) {
      Squares<Size> squares = get<Size>(boards_.now.moves, lane);
      const int moves = squares.count();
      if (moves == 0) [[unlikely]] {
        squares = empty(lane);
        if (lanes_[lane].passed == ply_ - 1 || !squares.any()) {
          retire(lane);
          continue;
        }
        lanes_[lane].passed = ply_;
      }
      lanes_[lane].random.draws_below(moves, candidates, [&](int i, std::uint32_t index) {
        put(boards_.drawn[i], lane, nth_square(squares, index));
      });
    }
  };
  // The usual counts get loops of their own, unrolled.
  switch (boards_.candidates) {
    case 1: draw_all(std::integral_constant<int, 1>()); break;
    case 4: draw_all(std::integral_constant<int, 4>()); break;
    default: draw_all(boards_.candidates);
  }
  ++ply_;
}

template <int Size>
Squares<Size> Lanes<Size>::empty(int lane) const {
  return boards_.layout->playable ^ get<Size>(boards_.now.own, lane) ^
         get<Size>(boards_.now.enemy, lane);
}

template <int Size>
void Lanes<Size>::retire(int lane) {
  Ending& end = endings_[lanes_[lane].number];
  end.own = get<Size>(boards_.now.own, lane);
  end.enemy = get<Size>(boards_.now.enemy, lane);
  // A pass that the opponent could not answer was no move: the game had ended before it.
  const bool passed = lanes_[lane].passed == ply_ - 1;
  if (passed) std::swap(end.own, end.enemy);
  if ((ply_ % 2 == 1) != passed) end.side = opponent(end.side);

  const int last = --boards_.lanes;
  const auto fill_gap = [&](auto& sets) { put(sets, lane, get<Size>(sets, last)); };
  fill_gap(boards_.now.own);
  fill_gap(boards_.now.enemy);
  fill_gap(boards_.now.moves);
  for (int i = 0; i < boards_.candidates; ++i) fill_gap(boards_.drawn[i]);
  lanes_[lane] = lanes_[last];
}

template class Lanes<8>;
template class Lanes<10>;

}  // namespace evomcts::reversi
