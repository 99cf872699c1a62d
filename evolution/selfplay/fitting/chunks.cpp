#include "evolution/selfplay/fitting/chunks.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "evolution/selfplay/fitting/chunks.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::learning::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void step_all_chunks(std::span<Chunk> chunks, std::uint32_t* gradients, Step step,
                     value::Row* rounded) {
  const hn::CappedTag<float, kChunk> floats;
  const hn::RebindToSigned<decltype(floats)> wide;
  const hn::Rebind<std::int16_t, decltype(floats)> narrow;
  const auto all = [&](float number) HWY_ATTR { return hn::Set(floats, number); };
  // Numbers that fade for ever would become subnormal, and slow.
  const auto flushed = [&](auto numbers) HWY_ATTR {
    return hn::IfThenZeroElse(hn::Abs(numbers) < all(1e-20F), numbers);
  };
  auto* next = reinterpret_cast<std::int32_t*>(gradients);
  for (Chunk& chunk : chunks) {
    for (std::size_t i = 0; i < kChunk; i += hn::Lanes(floats), next += hn::Lanes(floats)) {
      const auto gradient = hn::ConvertTo(floats, hn::LoadU(wide, next)) * all(1 / kErrorUnit);
      hn::StoreU(hn::Zero(wide), wide, next);
      const auto squares = hn::Load(floats, &chunk.squares[i]) + gradient * gradient;
      const auto rate = hn::Load(floats, &chunk.rates[i]);
      const auto owed = hn::Load(floats, &chunk.momenta[i]) +
                        rate * gradient / hn::Sqrt(squares + all(chunk.damping));
      const auto momentum = flushed(owed * all(step.momentum));
      const auto lead = hn::Load(floats, &chunk.leads[i]) + (owed - momentum);
      const auto average = hn::Load(floats, &chunk.weights[i]);
      const auto followed = lead * all(step.averaging);
      hn::Store(squares, floats, &chunk.squares[i]);
      hn::Store(momentum, floats, &chunk.momenta[i]);
      hn::Store(flushed(lead - followed), floats, &chunk.leads[i]);
      hn::Store(average + followed, floats, &chunk.weights[i]);
      const auto units = hn::NearestInt((average + lead) * all(chunk.unit));
      hn::Store(hn::DemoteTo(narrow, units), narrow, &(*rounded)[i]);
    }
    ++rounded;
  }
}

}  // namespace evomcts::learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::learning {

HWY_EXPORT(step_all_chunks);

void step_chunks(std::span<Chunk> chunks, std::uint32_t* gradients, Step step,
                 value::Row* rounded) {
  HWY_DYNAMIC_DISPATCH(step_all_chunks)(chunks, gradients, step, rounded);
}

}  // namespace evomcts::learning
#endif
