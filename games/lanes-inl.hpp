// What the games' vector playouts share. Highway includes this once for each instruction set.
#if defined(EVOMCTS_GAMES_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EVOMCTS_GAMES_LANES_INL
#undef EVOMCTS_GAMES_LANES_INL
#else
#define EVOMCTS_GAMES_LANES_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

#include "base/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace evomcts::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using vectors::HWY_NAMESPACE::to_floats;

using Words = hn::CappedTag<std::uint64_t, 8>;
using Word = hn::Vec<Words>;
using Floats = hn::Rebind<float, Words>;
constexpr int kWidth = hn::MaxLanes(Words());

HWY_INLINE Word bit_count(Word bits) {
#if HWY_TARGET == HWY_AVX3_DL || HWY_TARGET == HWY_SCALAR
  return hn::PopulationCount(bits);
#else
  // Summing the bytes' counts is one instruction, where Highway's own way takes nine.
  return hn::SumsOf8(
      hn::PopulationCount(hn::BitCast(hn::Repartition<std::uint8_t, Words>(), bits)));
#endif
}

/// The lowest value so far in each lane. NaN loses to everything, and the first of equals stays.
class Lowest {
 public:
  HWY_INLINE explicit Lowest(const float* values) : lowest_(widened(values)) {}

  /// The lanes in which the new value takes over.
  HWY_INLINE hn::Mask<Words> offer(const float* values) {
    const auto value = widened(values);
    const auto lower = hn::AndNot(value >= lowest_, hn::Eq(value, value));
    lowest_ = hn::IfThenElse(lower, value, lowest_);
    return hn::RebindMask(Words(), lower);
  }

 private:
  // Doubles, so that a comparison gives a mask for the words.
  using Doubles = hn::Rebind<double, Words>;

  static HWY_INLINE hn::Vec<Doubles> widened(const float* values) {
    return hn::PromoteTo(Doubles(), hn::Load(Floats(), values));
  }

  hn::Vec<Doubles> lowest_;
};

}  // namespace evomcts::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
