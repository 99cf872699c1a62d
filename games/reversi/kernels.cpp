#include "games/reversi/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "games/reversi/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "games/reversi/wide-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evomcts::reversi::HWY_NAMESPACE {

/// The columns that a formula reads, null for the others.
template <int Size>
class Outputs {
 public:
  explicit Outputs(Columns& columns) {
    for (int slot = 0; slot < std::ssize(numbers_); ++slot) {
      numbers_[slot] = columns.slots().has_number(slot) ? columns.numbers(slot) : nullptr;
    }
    for (int slot = 0; slot < std::ssize(planes_); ++slot) {
      planes_[slot] = columns.slots().has_plane(slot) ? columns.plane(slot) : nullptr;
    }
  }

  HWY_INLINE void put(Number slot, int row, hn::Vec<Floats> value) const {
    if (numbers_[slot] != nullptr) hn::Store(value, Floats(), numbers_[slot] + row);
  }
  HWY_INLINE void put(Plane plane, int row, Wide<Size> set) const {
    for (int word = 0; word < kWords; ++word) {
      std::uint64_t* column = planes_[plane * kWords + word];
      if (column != nullptr) hn::Store(word == 0 ? set.low : set.high, Words(), column + row);
    }
  }
  /// The two sides' counts and their difference, which have consecutive slots.
  HWY_INLINE void put_counts(Number first, int row, Wide<Size> own, Wide<Size> enemy) const {
    if (!numbers_[first] && !numbers_[first + 1] && !numbers_[first + 2]) return;
    put(first, row, own.count());
    put(static_cast<Number>(first + 1), row, enemy.count());
    put(static_cast<Number>(first + 2), row, own.count() - enemy.count());
  }

 private:
  static constexpr int kWords = Squares<Size>::kWords;

  std::array<float*, CornerDifference + 1> numbers_;
  std::array<std::uint64_t*, (Occupied + 1) * kWords> planes_;
};

template <int Size>
void find_moves(LaneBoards<Size>& boards) {
  const auto playable = Wide<Size>::all(boards.layout->playable);
  for (int lane = 0; lane < boards.lanes; lane += kWidth) {
    Board<Size>::load(boards.now, lane).moves(playable).store(boards.now.moves, lane);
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

/// A candidate's row is its number times the padded count of lanes, plus its lane.
template <int Size, bool Flips>
void describe_candidates(LaneBoards<Size>& boards, const Outputs<Size>& out) {
  const auto playable = Wide<Size>::all(boards.layout->playable);
  const auto corners = Wide<Size>::all(boards.layout->corners);
  const int stride = round_up(boards.lanes, kWidth);
  const int candidates = boards.candidates;

  for (int lane = 0; lane < stride; lane += kWidth) {
    const auto board = Board<Size>::load(boards.now, lane);
    const auto moves = Wide<Size>::load(boards.now.moves, lane);
    for (int i = 0, row = lane; i < candidates; ++i, row += stride) {
      const auto drawn = Wide<Size>::load(boards.drawn[i], lane);
      const auto placed = Board<Size>::disc(drawn, moves);
      Board<Size> next{board.enemy, board.own | placed};
      if constexpr (Flips) {
        next = board.after(drawn, placed);
        next.store(boards.next[i], lane);
        out.put_counts(Friendly, row, next.own, next.enemy);
        out.put(Own, row, next.own);
      }
      out.put_counts(FriendlyCorners, row, next.own & corners, next.enemy & corners);
      out.put(Empty, row, playable ^ next.own ^ next.enemy);
      out.put(Occupied, row, next.own | next.enemy);
    }
  }
}

template <int Size>
int try_candidates(LaneBoards<Size>& boards, Columns& columns) {
  // Flips change neither the corners nor which squares are taken.
  constexpr int kWords = Squares<Size>::kWords;
  constexpr Slots kAfterFlips{bit(Friendly) | bit(Enemy) | bit(Difference) | bit(Mobility),
                              (bit(kWords) - 1) << (Own * kWords)};
  const Slots slots = columns.slots();
  boards.knows_next =
      (slots.numbers & kAfterFlips.numbers) != 0 || (slots.planes & kAfterFlips.planes) != 0;
  boards.knows_replies = slots.has_number(Mobility);

  const Outputs<Size> out(columns);
  boards.knows_next ? describe_candidates<Size, true>(boards, out)
                    : describe_candidates<Size, false>(boards, out);

  const auto playable = Wide<Size>::all(boards.layout->playable);
  const int stride = round_up(boards.lanes, kWidth);
  const int candidates = boards.candidates;
  for (int i = 0; boards.knows_replies && i < candidates; ++i) {
    for (int lane = 0; lane < stride; lane += kWidth) {
      const auto replies = Board<Size>::load(boards.next[i], lane).moves(playable);
      replies.store(boards.next[i].moves, lane);
      out.put(Mobility, i * stride + lane, replies.count());
    }
  }
  return candidates * stride;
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
  if (!boards.knows_next) {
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
constexpr Kernels<Size> kKernels{find_moves<Size>, play<Size>, try_candidates<Size>,
                                 play_best<Size>};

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
