#include "mcts/kernel/hosted.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mcts/kernel/hosted_layers.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::mcts::kernel::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int kUnit = 512;
constexpr hn::CappedTag<std::int16_t, LayerSize / 2> kNarrow;
constexpr hn::CappedTag<std::int32_t, LayerSize / 4> kWide;

/// Sums of products, in two vectors.
struct Products {
  hn::Vec<decltype(kWide)> even;
  hn::Vec<decltype(kWide)> odd;

  HWY_INLINE void add(hn::Vec<decltype(kNarrow)> accumulators, const std::int16_t* outputs) {
    const auto clipped = hn::Min(hn::Max(accumulators, hn::Zero(kNarrow)), hn::Set(kNarrow, kUnit));
    // The high half of this product is the square over 512.
    static_assert(kUnit << 7 == 1 << 16);
    const auto activations = hn::MulHigh(hn::ShiftLeft<5>(clipped), hn::ShiftLeft<2>(clipped));
    even = hn::ReorderWidenMulAccumulate(kWide, activations, hn::Load(kNarrow, outputs), even, odd);
  }
};

/// So many layers from this one on, with two vectors of each in registers at a time.
template <std::size_t Count>
HWY_INLINE void apply_some(std::size_t layer, std::int16_t* accumulators,
                           const std::int16_t* const* row_pairs, std::size_t pairs,
                           const std::int16_t* const* outputs, Products& products) {
  const std::size_t lanes = hn::Lanes(kNarrow);
  for (std::size_t first = 0; first < LayerSize; first += 2 * lanes) {
    const auto part = [&](auto* rows, std::size_t i) {
      return rows + (layer + i / 2) * LayerSize + first + i % 2 * lanes;
    };
    hn::Vec<decltype(kNarrow)> own[2 * Count];
    for (std::size_t i = 0; i < 2 * Count; ++i) own[i] = hn::Load(kNarrow, part(accumulators, i));
    for (const std::int16_t* const* pair = row_pairs; pair < row_pairs + 2 * pairs; pair += 2) {
      for (std::size_t i = 0; i < 2 * Count; ++i)
        own[i] += hn::Load(kNarrow, part(pair[0], i)) - hn::Load(kNarrow, part(pair[1], i));
    }
    for (std::size_t i = 0; i < 2 * Count; ++i) {
      hn::Store(own[i], kNarrow, part(accumulators, i));
      products.add(own[i], outputs[layer + i / 2] + first + i % 2 * lanes);
    }
  }
}

std::int32_t apply_all(std::int16_t* accumulators, int layers, const std::int16_t* const* row_pairs,
                       std::size_t pairs, const std::int16_t* const* outputs) {
  Products products{hn::Zero(kWide), hn::Zero(kWide)};
  int layer = 0;
  for (; layer + 4 <= layers; layer += 4)
    apply_some<4>(layer, accumulators, row_pairs, pairs, outputs, products);
  for (; layer < layers; ++layer)
    apply_some<1>(layer, accumulators, row_pairs, pairs, outputs, products);
  return hn::GetLane(hn::SumOfLanes(kWide, products.even + products.odd)) / kUnit;
}

}  // namespace evomcts::mcts::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::mcts::kernel {

HWY_EXPORT(apply_all);

std::int32_t apply_layers(std::int16_t* accumulators, int layers,
                          const std::int16_t* const* row_pairs, std::size_t pairs,
                          const std::int16_t* const* outputs) {
  return HWY_DYNAMIC_DISPATCH(apply_all)(accumulators, layers, row_pairs, pairs, outputs);
}

}  // namespace evomcts::mcts::kernel
#endif
