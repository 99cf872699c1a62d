#include "evolution/selfplay/neurons.hpp"

#include <bit>
#include <numeric>

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "evolution/selfplay/neurons.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::learning::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using value::kNeurons;
using value::kWeightUnit;

constexpr hn::CappedTag<std::int16_t, kNeurons / 2> kNarrow;
constexpr hn::CappedTag<std::int32_t, kNeurons / 4> kWide;
constexpr int kLanes = hn::MaxLanes(kNarrow);
using Narrow = hn::Vec<decltype(kNarrow)>;

/// A whole row in registers.
struct RowSum {
  Narrow parts[kNeurons / kLanes];

  HWY_INLINE RowSum() {
    for (Narrow& part : parts) part = hn::Zero(kNarrow);
  }
  HWY_INLINE void add(const std::int16_t* row) {
    for (int i = 0; i < kNeurons / kLanes; ++i) parts[i] += hn::LoadU(kNarrow, row + i * kLanes);
  }
};

HWY_INLINE void add_widened(Narrow narrow, std::uint32_t* sums) {
  const hn::Rebind<std::int16_t, decltype(kWide)> half;
  alignas(64) std::array<std::int16_t, kLanes> lanes;
  hn::Store(narrow, kNarrow, lanes.data());
  for (std::size_t i = 0; i < kLanes; i += hn::Lanes(kWide)) {
    auto* at = reinterpret_cast<std::int32_t*>(sums + i);
    hn::StoreU(hn::LoadU(kWide, at) + hn::PromoteTo(kWide, hn::Load(half, &lanes[i])), kWide, at);
  }
}

/// The square over kWeightUnit.
HWY_INLINE Narrow squared(Narrow level) {
  return hn::MulHigh(hn::ShiftLeft<5>(level), hn::ShiftLeft<2>(level));
}

/// Appends the positions that have this digit.
std::uint32_t* list_positions(const Column<std::uint8_t>& digits, int digit, std::uint32_t* next) {
  const hn::CappedTag<std::uint8_t, 64> bytes;
  for (std::uint32_t first = 0; first < kBatch; first += 64) {
    std::uint64_t found = 0;
    for (std::size_t i = 0; i < 64; i += hn::Lanes(bytes)) {
      std::uint64_t bits = 0;
      hn::StoreMaskBits(bytes, hn::LoadU(bytes, &digits[first + i]) == hn::Set(bytes, digit),
                        reinterpret_cast<std::uint8_t*>(&bits));
      found |= bits << i;
    }
    for (; found != 0; found &= found - 1) *next++ = first + std::countr_zero(found);
  }
  return next;
}

void pass_forward(const Neurons::Lists& rows, const std::int16_t* weights,
                  const std::int16_t* outputs, const Column<std::uint16_t>& entries,
                  Neurons::Levels& levels, Column<std::int32_t>& sums) {
  for (int position = 0; position < kBatch; ++position) {
    RowSum accumulators;
    for (const std::size_t row : rows[position]) accumulators.add(weights + row * kNeurons);
    auto even = hn::Zero(kWide);
    auto odd = even;
    for (int i = 0; i < kNeurons; i += kLanes) {
      const Narrow level = hn::Min(hn::Max(accumulators.parts[i / kLanes], hn::Zero(kNarrow)),
                                   hn::Set(kNarrow, kWeightUnit));
      hn::Store(level, kNarrow, &levels[position][i]);
      const Narrow weight = hn::LoadU(kNarrow, outputs + entries[position] * kNeurons + i);
      even = hn::ReorderWidenMulAccumulate(kWide, squared(level), weight, even, odd);
    }
    sums[position] += hn::GetLane(hn::SumOfLanes(kWide, even + odd)) / kWeightUnit;
  }
}

/// Turns each position's levels into the gradients of its accumulators, and adds those of the
/// outputs. An output counts for at most 1 there, which keeps the gradients below 1024.
void pass_back(const Column<float>& errors, const std::int16_t* outputs,
               const Column<std::uint16_t>& entries, Neurons::Levels& levels,
               std::uint32_t* gradients) {
  static_assert(kErrorUnit == 512 && kWeightUnit == 512);
  const Narrow one = hn::Set(kNarrow, kWeightUnit - 1);
  for (int position = 0; position < kBatch; ++position) {
    const int units = std::clamp<int>(in_error_units(errors[position]), -511, 511);
    // These products are of fractions of 2^15.
    const Narrow error = hn::Set(kNarrow, static_cast<std::int16_t>(2 * units));
    for (int i = 0, at = entries[position] * kNeurons; i < kNeurons; i += kLanes, at += kLanes) {
      const Narrow level = hn::Load(kNarrow, &levels[position][i]);
      add_widened(hn::MulFixedPoint15(hn::ShiftLeft<5>(squared(level)), error), gradients + at);
      const Narrow weight = hn::Min(hn::Max(hn::LoadU(kNarrow, outputs + at), hn::Neg(one)), one);
      const Narrow slope = hn::MulFixedPoint15(hn::ShiftLeft<5>(level), hn::ShiftLeft<6>(weight));
      hn::Store(hn::IfThenZeroElse(level > one, hn::MulFixedPoint15(slope, error + error)), kNarrow,
                &levels[position][i]);
    }
  }
}

void add_row_gradients(const Neurons::Lists& readers, const Neurons::Levels& slopes,
                       std::uint32_t* gradients) {
  // The sum of so many fits 16 bits.
  constexpr std::size_t kAtOnce = 32;
  for (std::size_t row = 0; row + 1 < readers.starts.size(); ++row, gradients += kNeurons) {
    for (std::span left = readers[row]; !left.empty();) {
      const std::size_t count = std::min(kAtOnce, left.size());
      RowSum sum;
      for (const std::size_t position : left.first(count)) sum.add(slopes[position].data());
      for (int i = 0; i < kNeurons; i += kLanes) add_widened(sum.parts[i / kLanes], gradients + i);
      left = left.subspan(count);
    }
  }
}

}  // namespace evomcts::learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::learning {

HWY_EXPORT(list_positions);
HWY_EXPORT(pass_forward);
HWY_EXPORT(pass_back);
HWY_EXPORT(add_row_gradients);

Neurons::Neurons(const value::FeatureSet& feature_set)
    : feature_set_(&feature_set), layer_inputs_(feature_set) {
  const std::size_t most = (1 + layer_inputs_.inputs.size()) * kBatch;
  readers_ = {std::vector<std::uint32_t>(most),
              std::vector<std::uint32_t>(layer_inputs_.rows() + 1)};
  rows_ = {std::vector<std::uint32_t>(most), std::vector<std::uint32_t>(kBatch + 1)};
  std::iota(readers_.items.begin(), readers_.items.begin() + kBatch, 0);
  readers_.starts[1] = kBatch;
}

void Neurons::read(const Minibatch& batch, std::span<const int> image) {
  std::uint32_t* next = &readers_.items[0] + kBatch;
  Column<std::uint32_t> ends;
  ends.fill(1);
  for (std::size_t i = 0; i < layer_inputs_.inputs.size(); ++i) {
    const auto digits = digits_of(layer_inputs_.inputs[i], *feature_set_, batch, image);
    const int first = layer_inputs_.first_rows[i];
    for (int row = first; row < layer_inputs_.first_rows[i + 1]; ++row) {
      next = HWY_DYNAMIC_DISPATCH(list_positions)(digits, 1 + row - first, next);
      readers_.starts[row + 1] = next - readers_.items.data();
    }
    for (int position = 0; position < kBatch; ++position)
      ends[position] += digits[position] != 0 ? 1 : 0;
  }
  std::partial_sum(ends.begin(), ends.end(), rows_.starts.begin() + 1);
  std::copy_n(rows_.starts.begin(), kBatch, ends.begin());
  for (int row = 0; row < layer_inputs_.rows(); ++row) {
    for (const std::uint32_t position : readers_[row]) rows_.items[ends[position]++] = row;
  }
}

void Neurons::add_values(const std::int16_t* weights, const Column<std::uint16_t>& entries,
                         Levels& levels, Column<std::int32_t>& sums) const {
  const std::int16_t* outputs = weights + layer_inputs_.rows() * value::kNeurons;
  HWY_DYNAMIC_DISPATCH(pass_forward)(rows_, weights, outputs, entries, levels, sums);
}

void Neurons::add_gradients(const std::int16_t* weights, const Column<std::uint16_t>& entries,
                            const Column<float>& errors, Levels& levels,
                            std::uint32_t* gradients) const {
  const int outputs = layer_inputs_.rows() * value::kNeurons;
  HWY_DYNAMIC_DISPATCH(pass_back)(errors, weights + outputs, entries, levels, gradients + outputs);
  HWY_DYNAMIC_DISPATCH(add_row_gradients)(readers_, levels, gradients);
}

}  // namespace evomcts::learning
#endif
