// What all vector code shares. Highway includes this once for each instruction set.
#if defined(EVOMCTS_BASE_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EVOMCTS_BASE_VECTORS_INL
#undef EVOMCTS_BASE_VECTORS_INL
#else
#define EVOMCTS_BASE_VECTORS_INL
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::vectors::HWY_NAMESPACE {

/// From 64-bit lanes that hold small counts or their differences.
template <class Counts>
HWY_INLINE auto to_floats(Counts counts) {
  namespace hn = hwy::HWY_NAMESPACE;
  using Floats = hn::Rebind<float, hn::DFromV<Counts>>;
  const auto narrow = hn::TruncateTo(hn::RebindToUnsigned<Floats>(), counts);
  return hn::ConvertTo(Floats(), hn::BitCast(hn::RebindToSigned<Floats>(), narrow));
}

}  // namespace evomcts::vectors::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
