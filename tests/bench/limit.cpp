// The most products of 16-bit numbers that this CPU adds up in a second, which bounds the layers.
#include <benchmark/benchmark.h>

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/limit.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// In several sums, so that none waits for the one before.
std::int32_t sum_of_squares(const std::int16_t* numbers, std::size_t count) {
  constexpr hn::CappedTag<std::int16_t, 32> kNumbers;
  constexpr hn::CappedTag<std::int32_t, 16> kSums;
  constexpr std::size_t kChains = 4;
  hn::Vec<decltype(kSums)> sums[kChains];
  for (auto& sum : sums) sum = hn::Zero(kSums);
  auto odd = hn::Zero(kSums);
  for (const std::int16_t* end = numbers + count; numbers < end;) {
    for (auto& sum : sums) {
      const auto some = hn::Load(kNumbers, numbers);
      sum = hn::ReorderWidenMulAccumulate(kSums, some, some, sum, odd);
      numbers += hn::Lanes(kNumbers);
    }
  }
  for (const auto& sum : sums) odd += sum;
  return hn::GetLane(hn::SumOfLanes(kSums, odd));
}

}  // namespace
}  // namespace evomcts::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include <array>

namespace evomcts {

HWY_EXPORT(sum_of_squares);

namespace {

void limit(benchmark::State& state) {
  // They fit the first cache.
  alignas(64) std::array<std::int16_t, 8192> numbers{};
  for ([[maybe_unused]] const auto iteration : state)
    benchmark::DoNotOptimize(HWY_DYNAMIC_DISPATCH(sum_of_squares)(numbers.data(), numbers.size()));
  state.counters["products"] =
      benchmark::Counter(numbers.size(), benchmark::Counter::kIsIterationInvariantRate);
}

BENCHMARK(limit)->Name("value/limit");

}  // namespace
}  // namespace evomcts
#endif
