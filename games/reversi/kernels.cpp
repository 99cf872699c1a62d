#include "games/reversi/kernels.hpp"

#ifndef EVOMCTS_GAMES_REVERSI_KERNELS_ONCE
#define EVOMCTS_GAMES_REVERSI_KERNELS_ONCE
namespace evomcts::reversi {
namespace {

/// A lambda would be compiled for its instruction set, and Random could then not inline it.
struct Into {
  std::uint32_t* draws;
  void operator()(int i, std::uint32_t draw) const { draws[i] = draw; }
};

}  // namespace
}  // namespace evomcts::reversi
#endif

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "games/reversi/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "games/reversi/draw-inl.hpp"
#include "games/reversi/wide-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evomcts::reversi::HWY_NAMESPACE {

/// Calls use(candidate, lane, row) for each vector of rows. A candidate's row is its number times
/// the padded count of lanes, plus its lane.
template <int Size, class Use>
HWY_INLINE void for_each_row(const LaneBoards<Size>& boards, Use use) {
  const int stride = round_up(boards.lanes, kWidth);
  const int candidates = boards.candidates;
  for (int i = 0; i < candidates; ++i) {
    for (int lane = 0; lane < stride; lane += kWidth) use(i, lane, i * stride + lane);
  }
}

template <int Size>
void find_moves(LaneBoards<Size>& boards) {
  const auto playable = Wide<Size>::all(boards.layout->playable);
  for (int lane = 0; lane < boards.lanes; lane += kWidth) {
    Board<Size>::load(boards.now, lane).moves(playable).store(boards.now.moves, lane);
  }
}

template <int Size>
std::uint64_t without_moves(const LaneBoards<Size>& boards) {
  std::uint64_t lanes = 0;
  for (int lane = 0; lane < boards.lanes; lane += kWidth) {
    std::uint8_t bits[8];
    hn::StoreMaskBits(Words(), hn::Not(Wide<Size>::load(boards.now.moves, lane).any()), bits);
    lanes |= std::uint64_t{bits[0]} << lane;
  }
  return boards.lanes < kMaxLanes ? lanes & (bit(boards.lanes) - 1) : lanes;
}

HWY_INLINE std::uint64_t nth_of(std::uint64_t bits, unsigned n) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  return _pdep_u64(bit(n), bits);
#else
  return nth_bit(bits, n);
#endif
}

/// As MoveBits counts them, and in the form of LaneBoards::drawn.
template <int Size>
HWY_INLINE Squares<Size> nth_square(Squares<Size> set, std::uint32_t index) {
  if constexpr (Squares<Size>::kWords == 1) {
    return {{hwy::Num0BitsBelowLS1Bit_Nonzero64(nth_of(set.words[0], index))}};
  } else {
    // An index outside a word wraps or runs past its set bits, which gives nothing.
    const std::uint32_t below = std::popcount(set.words[0]);
    return {{nth_of(set.words[0], std::min(index, 63U)),
             nth_of(set.words[1], std::min(index - below, 63U))}};
  }
}

template <int Size>
HWY_FLATTEN void draw_lane_by_lane(LaneBoards<Size>& boards) {
  const auto draw_all = [&, lanes = boards.lanes](auto candidates) HWY_ATTR {
    for (int lane = 0; lane < lanes; ++lane) {
      Squares<Size> squares = boards.now.moves.get(lane);
      const int moves = squares.count();
      if (moves == 0) [[unlikely]] {
        squares = boards.empty(lane);
      }
      std::array<std::uint32_t, kMaxCandidates> indices;
      boards.randoms[lane].draws_below(moves, candidates, Into{indices.data()});
      for (int i = 0; i < candidates; ++i)
        boards.drawn[i].put(lane, nth_square(squares, indices[i]));
    }
  };
  // The usual counts get loops of their own, unrolled.
  switch (boards.candidates) {
    case 1: return draw_all(std::integral_constant<int, 1>());
    case 4: return draw_all(std::integral_constant<int, 4>());
    default: return draw_all(boards.candidates);
  }
}

template <int Size>
void draw(LaneBoards<Size>& boards) {
  if constexpr (requires { draw_side_by_side(boards); }) {
    draw_side_by_side(boards);
  } else {
    draw_lane_by_lane(boards);
  }
}

template <int Size>
void play(LaneBoards<Size>& boards) {
  for (int lane = 0; lane < boards.lanes; lane += kWidth) {
    const auto drawn = Wide<Size>::load(boards.drawn[0], lane);
    const auto placed = Board<Size>::disc(drawn, Wide<Size>::load(boards.now.moves, lane));
    Board<Size>::load(boards.now, lane).after(drawn, placed).store(boards.now, lane);
  }
  find_moves(boards);
}

/// Fills next[]. Without `Flips` it only adds the new disc.
template <int Size, bool Flips>
void make_candidates(LaneBoards<Size>& boards) {
  const int stride = round_up(boards.lanes, kWidth);
  const int candidates = boards.candidates;
  for (int lane = 0; lane < stride; lane += kWidth) {
    const auto board = Board<Size>::load(boards.now, lane);
    const auto moves = Wide<Size>::load(boards.now.moves, lane);
    for (int i = 0; i < candidates; ++i) {
      const auto drawn = Wide<Size>::load(boards.drawn[i], lane);
      const auto placed = Board<Size>::disc(drawn, moves);
      (Flips ? board.after(drawn, placed) : Board<Size>{board.enemy, board.own | placed})
          .store(boards.next[i], lane);
    }
  }
}

/// One short loop for each column that is asked for: the CPU overlaps those better than a long one.
template <int Size>
void describe_candidates(LaneBoards<Size>& boards, Columns& columns) {
  using Position = Board<Size>;
  const auto playable = Wide<Size>::all(boards.layout->playable);
  const auto corners = Wide<Size>::all(boards.layout->corners);
  const Slots slots = columns.slots();
  const auto number = [&](Number slot, auto count) HWY_ATTR {
    if (!slots.has_number(slot)) return;
    for_each_row(boards, [&, column = columns.numbers(slot)](int i, int lane, int row) HWY_ATTR {
      hn::Store(to_floats(count(Position::load(boards.next[i], lane))), Floats(), column + row);
    });
  };
  const auto plane = [&](Plane kind, auto squares) HWY_ATTR {
    for (int word = 0, slot = kind * Squares<Size>::kWords; word < Squares<Size>::kWords;
         ++word, ++slot) {
      if (!slots.has_plane(slot)) continue;
      for_each_row(boards, [&, column = columns.plane(slot)](int i, int lane, int row) HWY_ATTR {
        const Wide<Size> set = squares(Position::load(boards.next[i], lane));
        hn::Store(word == 0 ? set.low : set.high, Words(), column + row);
      });
    }
  };
  number(Friendly, [](Position next) HWY_ATTR { return next.own.count(); });
  number(Enemy, [](Position next) HWY_ATTR { return next.enemy.count(); });
  number(Difference, [](Position next) HWY_ATTR { return next.own.count() - next.enemy.count(); });
  number(FriendlyCorners, [&](Position next) HWY_ATTR { return (next.own & corners).count(); });
  number(EnemyCorners, [&](Position next) HWY_ATTR { return (next.enemy & corners).count(); });
  number(CornerDifference, [&](Position next) HWY_ATTR {
    return (next.own & corners).count() - (next.enemy & corners).count();
  });
  plane(Empty, [&](Position next) HWY_ATTR { return playable ^ next.own ^ next.enemy; });
  plane(Own, [](Position next) HWY_ATTR { return next.own; });
  plane(Occupied, [](Position next) HWY_ATTR { return next.own | next.enemy; });

  if (!boards.knows_replies) return;
  for_each_row(boards, [&, column = columns.numbers(Mobility)](int i, int lane, int row) HWY_ATTR {
    const auto replies = Position::load(boards.next[i], lane).moves(playable);
    replies.store(boards.next[i].moves, lane);
    hn::Store(to_floats(replies.count()), Floats(), column + row);
  });
}

template <int Size>
int try_candidates(LaneBoards<Size>& boards, Columns& columns) {
  // Flips change neither the corners nor which squares are taken.
  constexpr int kWords = Squares<Size>::kWords;
  constexpr Slots kAfterFlips{bit(Friendly) | bit(Enemy) | bit(Difference) | bit(Mobility),
                              (bit(kWords) - 1) << (Own * kWords)};
  const Slots slots = columns.slots();
  boards.knows_flips =
      (slots.numbers & kAfterFlips.numbers) != 0 || (slots.planes & kAfterFlips.planes) != 0;
  boards.knows_replies = slots.has_number(Mobility);
  boards.knows_flips ? make_candidates<Size, true>(boards) : make_candidates<Size, false>(boards);
  describe_candidates(boards, columns);
  return boards.candidates * round_up(boards.lanes, kWidth);
}

/// Leaves each lane's best candidate in drawn[0].
template <int Size>
void keep_best_drawn(LaneBoards<Size>& boards, const float* values) {
  const int stride = round_up(boards.lanes, kWidth);
  for (int lane = 0; lane < stride; lane += kWidth) {
    Lowest lowest(values + lane);
    auto best = Wide<Size>::load(boards.drawn[0], lane);
    for (int i = 1; i < boards.candidates; ++i) {
      best = best.unless(lowest.offer(values + i * stride + lane),
                         Wide<Size>::load(boards.drawn[i], lane));
    }
    best.store(boards.drawn[0], lane);
  }
}

template <int Size>
void play_best(LaneBoards<Size>& boards, const float* values) {
  if (!boards.knows_flips) {
    keep_best_drawn(boards, values);
    return play(boards);
  }
  const int stride = round_up(boards.lanes, kWidth);
  const int candidates = boards.candidates;
  for (int lane = 0; lane < stride; lane += kWidth) {
    Lowest lowest(values + lane);
    auto best = Board<Size>::load(boards.next[0], lane);
    auto moves = Wide<Size>::load(boards.next[0].moves, lane);
    for (int i = 1; i < candidates; ++i) {
      const auto take = lowest.offer(values + i * stride + lane);
      const auto next = Board<Size>::load(boards.next[i], lane);
      best = {best.own.unless(take, next.own), best.enemy.unless(take, next.enemy)};
      moves = moves.unless(take, Wide<Size>::load(boards.next[i].moves, lane));
    }
    best.store(boards.now, lane);
    moves.store(boards.now.moves, lane);
  }
  if (!boards.knows_replies) find_moves(boards);
}

template <int Size>
constexpr Kernels<Size> kKernels{find_moves<Size>, without_moves<Size>,  draw<Size>,
                                 play<Size>,       try_candidates<Size>, play_best<Size>};

const Kernels<8>* small_kernels() { return &kKernels<8>; }
const Kernels<10>* large_kernels() { return &kKernels<10>; }

}  // namespace evomcts::reversi::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::reversi {

HWY_EXPORT(small_kernels);
HWY_EXPORT(large_kernels);

template <>
const Kernels<8>& kernels<8>() {
  return *HWY_DYNAMIC_DISPATCH(small_kernels)();
}

template <>
const Kernels<10>& kernels<10>() {
  return *HWY_DYNAMIC_DISPATCH(large_kernels)();
}

}  // namespace evomcts::reversi
#endif
