#include <algorithm>

#include "games/dodgem/dodgem.hpp"

// Highway compiles the part down to HWY_ONCE once for each instruction set.
#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "games/dodgem/lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "games/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evomcts::dodgem::HWY_NAMESPACE {

using namespace lanes::HWY_NAMESPACE;
using Batch = Dodgem::Lanes::Batch;
using Field = Dodgem::Lanes::Field;
constexpr Words kWords;

HWY_INLINE Word all(std::uint64_t word) { return hn::Set(kWords, word); }
HWY_INLINE Word load(const Field& field, int lane) { return hn::Load(kWords, &field[lane]); }
HWY_INLINE void store(Word words, Field& field, int lane) {
  hn::Store(words, kWords, &field[lane]);
}

/// For small counts. Signed, because older instruction sets compare those faster.
HWY_INLINE hn::Mask<Words> less(Word left, Word right) {
  const hn::RebindToSigned<Words> tag;
  return hn::RebindMask(kWords, hn::Lt(hn::BitCast(tag, left), hn::BitCast(tag, right)));
}

template <int Distance>
HWY_INLINE Word swap_bits(Word bits, std::uint64_t lower) {
  const Word differ = (bits ^ hn::ShiftRight<Distance>(bits)) & all(lower);
  return bits ^ differ ^ hn::ShiftLeft<Distance>(differ);
}

HWY_INLINE Word transpose(Word squares) {
  squares = swap_bits<7>(squares, 0x00aa00aa00aa00aa);
  squares = swap_bits<14>(squares, 0x0000cccc0000cccc);
  return swap_bits<28>(squares, 0x00000000f0f0f0f0);
}

/// The cars that can move in each direction.
struct Steps {
  Word forward;
  Word up;
  Word down;
};

HWY_INLINE Steps steps_of(Word cars, Word enemies, Word board) {
  const Word occupied = cars | enemies;
  const Word empty = hn::AndNot(occupied, board);
  return {hn::AndNot(hn::ShiftRight<1>(occupied) & all(Dodgem::kInnerColumns), cars),
          cars & hn::ShiftLeft<8>(empty), cars & hn::ShiftRight<8>(empty)};
}

HWY_INLINE Word mobility_of(Word cars, Word enemies, Word board) {
  const Steps steps = steps_of(cars, enemies, board);
  return bit_count(steps.forward) + bit_count(steps.up) + bit_count(steps.down);
}

/// Positions as their movers see them.
struct Positions {
  Word cars;
  Word enemies;
  Word distance;
  Word enemy_distance;
};

HWY_INLINE Positions load(const Batch& batch, int lane) {
  return {load(batch.cars, lane), load(batch.enemies, lane), load(batch.distance, lane),
          load(batch.enemy_distance, lane)};
}

HWY_INLINE void store(const Positions& positions, Batch& batch, int lane) {
  store(positions.cars, batch.cars, lane);
  store(positions.enemies, batch.enemies, lane);
  store(positions.distance, batch.distance, lane);
  store(positions.enemy_distance, batch.enemy_distance, lane);
  store(mobility_of(positions.cars, positions.enemies, all(batch.board)), batch.mobility, lane);
}

/// Plays the move at an index of Dodgem::moves().
HWY_INLINE Positions after(const Positions& now, Word index, Word board, int size) {
  const Steps steps = steps_of(now.cars, now.enemies, board);
  const Word first_up = bit_count(steps.forward);
  const Word first_down = first_up + bit_count(steps.up);
  const auto is_forward = less(index, first_up);
  const auto not_down = less(index, first_down);
  const auto by_direction = [&](Word forward, Word up, Word down) HWY_ATTR {
    return hn::IfThenElse(is_forward, forward, hn::IfThenElse(not_down, up, down));
  };

  Word movers = by_direction(steps.forward, steps.up, steps.down);
  const Word skipped = index - by_direction(all(0), first_up, first_down);
  for (int car = 0; car < size - 2; ++car) {
    // A true mask is -1, and x & (x - 1) drops the lowest bit.
    movers = movers & (movers + hn::VecFromMask(kWords, less(all(car), skipped)));
  }
  const Word from = movers & (all(0) - movers);
  const Word to = by_direction(hn::ShiftLeft<1>(from & all(Dodgem::kInnerColumns)) & board,
                               hn::ShiftRight<8>(from), hn::ShiftLeft<8>(from));
  return {transpose(now.enemies), transpose(now.cars ^ from ^ to), now.enemy_distance,
          now.distance + hn::VecFromMask(kWords, is_forward)};
}

HWY_INLINE void describe(const Positions& next, Word board, Columns& columns, int row) {
  const Slots slots = columns.slots();
  const auto number = [&](Dodgem::Number slot, Word value) HWY_ATTR {
    if (slots.has_number(slot)) hn::Store(to_floats(value), Floats(), columns.numbers(slot) + row);
  };
  const auto plane = [&](Dodgem::Plane slot, Word value) HWY_ATTR {
    if (slots.has_plane(slot)) hn::Store(value, kWords, columns.plane(slot) + row);
  };
  number(Dodgem::FriendlyCars, bit_count(next.cars));
  number(Dodgem::EnemyCars, bit_count(next.enemies));
  number(Dodgem::CarLead, bit_count(next.cars) - bit_count(next.enemies));
  number(Dodgem::Mobility, mobility_of(next.cars, next.enemies, board));
  number(Dodgem::FriendlyDistance, next.distance);
  number(Dodgem::EnemyDistance, next.enemy_distance);
  number(Dodgem::DistanceGap, next.distance - next.enemy_distance);
  plane(Dodgem::Empty, hn::AndNot(next.cars | next.enemies, board));
  plane(Dodgem::Friendly, next.cars);
  plane(Dodgem::Occupied, next.cars | next.enemies);
}

void play_drawn(Batch& batch) {
  for (int lane = 0; lane < batch.lanes; lane += kWidth) {
    const Word index = load(batch.candidates.front().draw, lane);
    store(after(load(batch, lane), index, all(batch.board), batch.size), batch, lane);
  }
}

/// A row is candidate * stride + lane. Returns the number of rows.
int describe_candidates(Batch& batch, Columns& columns) {
  const int stride = round_up(batch.lanes, kWidth);
  const Word board = all(batch.board);
  for (int lane = 0; lane < stride; lane += kWidth) {
    const Positions now = load(batch, lane);
    int row = lane;
    for (auto& candidate : batch.candidates) {
      const Positions next = after(now, load(candidate.draw, lane), board, batch.size);
      store(next.enemies, candidate.moved, lane);
      store(next.enemy_distance, candidate.distance, lane);
      describe(next, board, columns, row);
      row += stride;
    }
  }
  return stride * static_cast<int>(batch.candidates.size());
}

/// The values are the opponent's, so the lowest is best.
void play_best(Batch& batch, const float* values) {
  const int stride = round_up(batch.lanes, kWidth);
  for (int lane = 0; lane < stride; lane += kWidth) {
    Positions next{transpose(load(batch.enemies, lane)), load(batch.candidates[0].moved, lane),
                   load(batch.enemy_distance, lane), load(batch.candidates[0].distance, lane)};
    Lowest lowest(values + lane);
    for (int i = 1; i < std::ssize(batch.candidates); ++i) {
      const auto taken = lowest.offer(values + i * stride + lane);
      const auto& candidate = batch.candidates[i];
      next.enemies = hn::IfThenElse(taken, load(candidate.moved, lane), next.enemies);
      next.enemy_distance =
          hn::IfThenElse(taken, load(candidate.distance, lane), next.enemy_distance);
    }
    store(next, batch, lane);
  }
}

}  // namespace evomcts::dodgem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts {
namespace dodgem {

HWY_EXPORT(play_drawn);
HWY_EXPORT(describe_candidates);
HWY_EXPORT(play_best);

}  // namespace dodgem

Dodgem::Lanes::Lanes() {
  batch_.candidates.reserve(kMaxCandidates);
  positions_.reserve(kMaxLanes);
}

void Dodgem::Lanes::reset(int candidates) {
  batch_.candidates.resize(std::max(candidates, 1));
  batch_.lanes = 0;
  positions_.clear();
  ply_ = 0;
}

void Dodgem::Lanes::add(const Dodgem& position, Random random) {
  const int lane = batch_.lanes++;
  batch_.board = position.board_;
  batch_.size = position.size_;
  batch_.cars[lane] = position.mover_.cars;
  batch_.enemies[lane] = position.waiter_.transposed;
  batch_.distance[lane] = position.mover_.distance;
  batch_.enemy_distance[lane] = position.waiter_.distance;
  batch_.mobility[lane] = position.mobility(position.to_move_);
  lanes_[lane] = {random, lane, position.plies_left_};
  positions_.push_back(position);
}

void Dodgem::Lanes::retire(int lane) {
  Dodgem& position = positions_[lanes_[lane].number];
  position.mover_ = position.fleet_of(batch_.cars[lane]);
  position.waiter_ = position.fleet_of(position.fleet_of(batch_.enemies[lane]).transposed);
  position.plies_left_ -= ply_;
  if (ply_ % 2 == 1) position.to_move_ = opponent(position.to_move_);

  const int last = --batch_.lanes;
  lanes_[lane] = lanes_[last];
  for (Field* field : {&batch_.cars, &batch_.enemies, &batch_.distance, &batch_.enemy_distance,
                       &batch_.mobility}) {
    (*field)[lane] = (*field)[last];
  }
}

inline void Dodgem::Lanes::draw(int count) {
  Candidate* const candidates = batch_.candidates.data();
  for (int lane = 0; lane < batch_.lanes;) {
    if (batch_.mobility[lane] == 0 || lanes_[lane].last_ply == ply_) [[unlikely]] {
      retire(lane);
      continue;
    }
    lanes_[lane].random.draws_below(batch_.mobility[lane], count, [&](int i, std::uint32_t index) {
      candidates[i].draw[lane] = index;
    });
    ++lane;
  }
  ++ply_;
}

void Dodgem::Lanes::play_randomly() {
  using namespace dodgem;
  while (batch_.lanes > 0) {
    draw(1);
    HWY_DYNAMIC_DISPATCH(play_drawn)(batch_);
  }
}

int Dodgem::Lanes::propose(Columns& columns) {
  using namespace dodgem;
  draw(static_cast<int>(batch_.candidates.size()));
  return HWY_DYNAMIC_DISPATCH(describe_candidates)(batch_, columns);
}

void Dodgem::Lanes::choose(const float* values) {
  using namespace dodgem;
  HWY_DYNAMIC_DISPATCH(play_best)(batch_, values);
}

}  // namespace evomcts
#endif
