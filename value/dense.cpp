#include "value/dense.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "value/dense.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::value::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void move_entries(const Network& network, std::span<const Change> changes, std::int32_t* entries) {
  const hn::CappedTag<std::uint16_t, Network::kRowBlock / 4> narrow;
  const hn::CappedTag<std::int32_t, Network::kRowBlock / 8> wide;
  const hn::Rebind<std::uint16_t, decltype(wide)> part;
  const std::size_t lanes = hn::Lanes(narrow);
  const std::size_t width = network.row_width();
  const std::uint16_t* rows = network.rows().data();
  for (std::size_t first = 0; first < width; first += 4 * lanes) {
    auto a = hn::Zero(narrow), b = a, c = a, d = a;
    for (const auto [slot, by] : changes) {
      const std::uint16_t* row = rows + slot * width + first;
      const auto times = hn::Set(narrow, static_cast<std::uint16_t>(by));
      a = hn::Add(a, hn::Mul(times, hn::LoadU(narrow, row)));
      b = hn::Add(b, hn::Mul(times, hn::LoadU(narrow, row + lanes)));
      c = hn::Add(c, hn::Mul(times, hn::LoadU(narrow, row + 2 * lanes)));
      d = hn::Add(d, hn::Mul(times, hn::LoadU(narrow, row + 3 * lanes)));
    }
    alignas(64) std::uint16_t steps[Network::kRowBlock];
    hn::Store(a, narrow, steps);
    hn::Store(b, narrow, steps + lanes);
    hn::Store(c, narrow, steps + 2 * lanes);
    hn::Store(d, narrow, steps + 3 * lanes);
    for (std::size_t i = 0; i < 4 * lanes; i += hn::Lanes(wide)) {
      // A step is smaller than a table, so its 16 bits hold it with its sign.
      const auto step =
          hn::BitCast(hn::RebindToSigned<decltype(part)>(), hn::Load(part, steps + i));
      std::int32_t* at = entries + first + i;
      hn::StoreU(hn::Add(hn::LoadU(wide, at), hn::PromoteTo(wide, step)), wide, at);
    }
  }
}

}  // namespace evomcts::value::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::value {

HWY_EXPORT(move_entries);

std::int32_t apply_densely(const Network& network, std::span<const Change> changes,
                           std::int32_t* entries) {
  HWY_DYNAMIC_DISPATCH(move_entries)(network, changes, entries);
  // Plain loads are as quick as a gather, and on some CPUs much quicker.
  const std::int16_t* weights = network.weights().data();
  const std::int32_t* end = entries + network.tables().size();
  std::int32_t even = 0;
  std::int32_t odd = 0;
  for (; entries + 4 <= end; entries += 4) {
    even += weights[entries[0]] + weights[entries[2]];
    odd += weights[entries[1]] + weights[entries[3]];
  }
  for (; entries < end; ++entries) even += weights[*entries];
  return even + odd;
}

}  // namespace evomcts::value
#endif
