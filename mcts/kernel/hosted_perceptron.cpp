#include "mcts/kernel/hosted.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mcts/kernel/hosted_perceptron.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::mcts::kernel::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int kUnitBits = 10;
constexpr hn::CappedTag<std::int16_t, 32> kWeights;
constexpr hn::CappedTag<std::int32_t, 16> kSums;
using Sums = hn::Vec<decltype(kSums)>;

/// Updates the accumulators, and writes them clipped.
HWY_INLINE void first_layer(std::int16_t* accumulators, const std::int16_t* const* row_pairs,
                            std::size_t pairs, std::int16_t* neurons) {
  constexpr std::size_t kLanes = hn::MaxLanes(kWeights);
  constexpr std::size_t kHeld = std::min<std::size_t>(8, FirstLayer / kLanes);
  for (std::size_t first = 0; first < FirstLayer; first += kHeld * kLanes) {
    const auto part = [&](auto* row, std::size_t i) { return row + first + i * kLanes; };
    hn::Vec<decltype(kWeights)> own[kHeld];
    for (std::size_t i = 0; i < kHeld; ++i) own[i] = hn::Load(kWeights, part(accumulators, i));
    for (const std::int16_t* const* pair = row_pairs; pair < row_pairs + 2 * pairs; pair += 2) {
      for (std::size_t i = 0; i < kHeld; ++i)
        own[i] += hn::Load(kWeights, part(pair[0], i)) - hn::Load(kWeights, part(pair[1], i));
    }
    for (std::size_t i = 0; i < kHeld; ++i) {
      hn::Store(own[i], kWeights, part(accumulators, i));
      const auto positive = hn::Max(own[i], hn::Zero(kWeights));
      hn::Store(hn::Min(positive, hn::Set(kWeights, 2 << kUnitBits)), kWeights, part(neurons, i));
    }
  }
}

/// Lane i has the sum for the i-th of so many rows, if they are as many as the lanes. Adding
/// neighbours level by level takes far fewer shuffles than summing each vector's lanes would.
template <std::size_t Rows>
HWY_INLINE Sums sums_for(const std::int16_t* first, const std::int16_t* rows) {
  if constexpr (Rows == 1) {
    Sums even = hn::Zero(kSums);
    Sums odd = even;
    for (std::size_t i = 0; i < FirstLayer; i += hn::Lanes(kWeights)) {
      even = hn::ReorderWidenMulAccumulate(kSums, hn::Load(kWeights, first + i),
                                           hn::Load(kWeights, rows + i), even, odd);
    }
    return even + odd;
  } else {
    const auto low = sums_for<Rows / 2>(first, rows);
    const auto high = sums_for<Rows / 2>(first, rows + Rows / 2 * FirstLayer);
    return ConcatEven(kSums, high, low) + ConcatOdd(kSums, high, low);
  }
}

void apply_both(std::int16_t* accumulators, const std::int16_t* const* row_pairs, std::size_t pairs,
                const std::int16_t* second, std::int16_t* neurons) {
  constexpr std::size_t kLanes = hn::MaxLanes(kSums);
  const hn::Rebind<std::int16_t, decltype(kSums)> narrow;
  alignas(Alignment) std::int16_t first[FirstLayer];
  first_layer(accumulators, row_pairs, pairs, first);
  for (std::size_t n = 0; n < SecondLayer; n += kLanes) {
    const Sums sums = hn::ShiftRight<kUnitBits>(sums_for<kLanes>(first, second + n * FirstLayer));
    const Sums clipped = hn::Min(hn::Max(sums, hn::Zero(kSums)), hn::Set(kSums, 4 << kUnitBits));
    hn::StoreU(hn::DemoteTo(narrow, clipped), narrow, neurons + n);
  }
}

std::int32_t apply_third(const std::int16_t* neurons, const std::int16_t* rows, const int* added,
                         int count) {
  Sums even = hn::Zero(kSums);
  Sums odd = even;
  for (std::size_t first = 0; first < SecondLayer; first += hn::Lanes(kWeights)) {
    auto own = hn::LoadU(kWeights, neurons + first);
    for (int i = 0; i < count; ++i)
      own += hn::Load(kWeights, rows + std::ptrdiff_t{added[i]} * SecondLayer + first);
    own = hn::Min(hn::Max(own, hn::Zero(kWeights)), hn::Set(kWeights, 4 << kUnitBits));
    even = hn::ReorderWidenMulAccumulate(kSums, own, hn::Load(kWeights, rows + first), even, odd);
  }
  return hn::GetLane(hn::SumOfLanes(kSums, even + odd));
}

}  // namespace
}  // namespace evomcts::mcts::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::mcts::kernel {

HWY_EXPORT(apply_both);
HWY_EXPORT(apply_third);

void apply_perceptron(std::int16_t* accumulators, const std::int16_t* const* row_pairs,
                      std::size_t pairs, const std::int16_t* second, std::int16_t* neurons) {
  HWY_DYNAMIC_DISPATCH(apply_both)(accumulators, row_pairs, pairs, second, neurons);
}

std::int32_t apply_to_move(const std::int16_t* neurons, const std::int16_t* rows, const int* added,
                           int count) {
  return HWY_DYNAMIC_DISPATCH(apply_third)(neurons, rows, added, count);
}

}  // namespace evomcts::mcts::kernel
#endif
