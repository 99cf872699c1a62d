#include "mcts/value/layer.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mcts/value/layer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::value::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::int16_t, kNeurons / 2> kNarrow;
constexpr hn::CappedTag<std::int32_t, kNeurons / 4> kWide;

/// Sums of products, in two vectors.
struct Products {
  hn::Vec<decltype(kWide)> even;
  hn::Vec<decltype(kWide)> odd;

  HWY_INLINE void add(hn::Vec<decltype(kNarrow)> charges, const std::int16_t* outputs) {
    const auto clipped =
        hn::Min(hn::Max(charges, hn::Zero(kNarrow)), hn::Set(kNarrow, kWeightUnit));
    // The high half of this product is the square over 512.
    static_assert(kWeightUnit << 7 == 1 << 16);
    const auto activations = hn::MulHigh(hn::ShiftLeft<5>(clipped), hn::ShiftLeft<2>(clipped));
    even = hn::ReorderWidenMulAccumulate(kWide, activations, hn::Load(kNarrow, outputs), even, odd);
  }
};

/// So many layers from this one on, with two vectors of each in registers at a time.
template <std::size_t Count>
HWY_INLINE void fire_some(std::size_t layer, Row* charges, std::span<const RowChange> changes,
                          const Row* const* outputs, Products& products) {
  const std::size_t lanes = hn::Lanes(kNarrow);
  for (std::size_t first = 0; first < kNeurons; first += 2 * lanes) {
    const auto part = [&](auto* rows, std::size_t i) {
      return rows[layer + i / 2].data() + first + i % 2 * lanes;
    };
    hn::Vec<decltype(kNarrow)> own[2 * Count];
    for (std::size_t i = 0; i < 2 * Count; ++i) own[i] = hn::Load(kNarrow, part(charges, i));
    for (const auto [added, taken] : changes) {
      for (std::size_t i = 0; i < 2 * Count; ++i)
        own[i] += hn::Load(kNarrow, part(added, i)) - hn::Load(kNarrow, part(taken, i));
    }
    for (std::size_t i = 0; i < 2 * Count; ++i) {
      hn::Store(own[i], kNarrow, part(charges, i));
      products.add(own[i], outputs[layer + i / 2]->data() + first + i % 2 * lanes);
    }
  }
}

std::int32_t fire_all(std::span<Row> charges, std::span<const RowChange> changes,
                      std::span<const Row* const> outputs) {
  Products products{hn::Zero(kWide), hn::Zero(kWide)};
  std::size_t layer = 0;
  for (; layer + 4 <= charges.size(); layer += 4)
    fire_some<4>(layer, charges.data(), changes, outputs.data(), products);
  for (; layer < charges.size(); ++layer)
    fire_some<1>(layer, charges.data(), changes, outputs.data(), products);
  return hn::GetLane(hn::SumOfLanes(kWide, products.even + products.odd)) / kWeightUnit;
}

}  // namespace evomcts::value::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::value {

HWY_EXPORT(fire_all);

Wiring::Wiring(const FeatureSet& feature_set) {
  constexpr int kBands = 16;
  for (int cell = 0; cell < feature_set.cells(); ++cell) inputs.push_back({cell});
  for (const Input input : feature_set.varying_numerics()) {
    using enum NumericFeature::Kind;
    const NumericFeature::Kind kind = feature_set.numeric_of(input).kind;
    // Asking for the score mostly means another walk over the board.
    const bool follows_from_cells =
        kind == Filled || kind == Pieces || kind == PieceLead || kind == ScoreLead;
    if (feature_set.cells() == 0 || !follows_from_cells) inputs.push_back({input.source, kBands});
  }
  for (const Input input : inputs) first_rows.push_back(rows() + feature_set.base(input) - 1);
}

std::int32_t fire(std::span<Row> charges, std::span<const RowChange> changes,
                  std::span<const Row* const> outputs) {
  return HWY_DYNAMIC_DISPATCH(fire_all)(charges, changes, outputs);
}

}  // namespace evomcts::value
#endif
