#include "evolution/selfplay/deep/passes.hpp"

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "evolution/selfplay/deep/passes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::learning::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t kFirst = value::kernel::FirstLayer;
constexpr std::size_t kSecond = value::kernel::SecondLayer;
constexpr hn::CappedTag<float, 16> kFloats;
constexpr std::size_t kLanes = hn::MaxLanes(kFloats);
using Floats = hn::Vec<decltype(kFloats)>;

/// As much of a row as stays in registers.
template <std::size_t Width>
struct Stretch {
  static constexpr std::size_t kVectors = std::min<std::size_t>(8, Width / kLanes);
  static constexpr std::size_t kLength = kVectors * kLanes;

  HWY_INLINE Stretch() {
    for (Floats& one : of) one = hn::Zero(kFloats);
  }
  HWY_INLINE void add(const float* row) {
    for (std::size_t i = 0; i < kVectors; ++i) of[i] += hn::Load(kFloats, row + i * kLanes);
  }
  HWY_INLINE void add(const float* row, float factor) {
    for (std::size_t i = 0; i < kVectors; ++i)
      of[i] += hn::Set(kFloats, factor) * hn::Load(kFloats, row + i * kLanes);
  }
  HWY_INLINE void add_to(float* row) const {
    for (std::size_t i = 0; i < kVectors; ++i, row += kLanes)
      hn::Store(hn::Load(kFloats, row) + of[i], kFloats, row);
  }
  HWY_INLINE void add_to(float* row, float factor) const {
    for (std::size_t i = 0; i < kVectors; ++i, row += kLanes)
      hn::Store(hn::Load(kFloats, row) + hn::Set(kFloats, factor) * of[i], kFloats, row);
  }

  Floats of[kVectors];
};

/// Calls visit(i) for each number that is not 0. Most neurons are off.
template <std::size_t Count>
HWY_INLINE void for_each_nonzero(const std::array<float, Count>& numbers, auto visit) {
  constexpr std::size_t kWord = std::min<std::size_t>(64, Count);
  for (std::size_t first = 0; first < Count; first += kWord) {
    std::uint64_t left = 0;
    for (std::size_t i = 0; i < kWord; i += kLanes) {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(kFloats, hn::LoadU(kFloats, &numbers[first + i]) != hn::Zero(kFloats),
                        bits.data());
      left |= static_cast<std::uint64_t>(bits[0] | bits[1] << 8) << i;
    }
    for (; left != 0; left &= left - 1) visit(first + std::countr_zero(left));
  }
}

void pass_forward(Pass& pass, const float* weights, const float* columns) {
  const Floats top = hn::Set(kFloats, value::kernel::FirstTop);
  for (std::size_t at = 0; at < kFirst; at += Stretch<kFirst>::kLength) {
    Stretch<kFirst> sums;
    for (const std::size_t row : pass.rows) sums.add(weights + row * kFirst + at);
    for (std::size_t i = 0; i < sums.kVectors; ++i) {
      hn::Store(hn::Min(hn::Max(sums.of[i], hn::Zero(kFloats)), top), kFloats,
                &pass.first[at + i * kLanes]);
    }
  }
  pass.second = {};
  for (std::size_t at = 0; at < kSecond; at += Stretch<kSecond>::kLength) {
    Stretch<kSecond> sums;
    for_each_nonzero(pass.first,
                     [&](std::size_t i) { sums.add(columns + i * kSecond + at, pass.first[i]); });
    sums.add_to(&pass.second[at]);
  }
}

void pass_backward(const Pass& pass, const float* weights, int second_layer,
                   const SecondNeurons& slopes, float* gradients) {
  const Floats top = hn::Set(kFloats, value::kernel::FirstTop);
  for (std::size_t at = 0; at < kFirst; at += Stretch<kFirst>::kLength) {
    const std::size_t second = second_layer + at;
    Stretch<kFirst> neurons;
    neurons.add(&pass.first[at]);
    for_each_nonzero(
        slopes, [&](std::size_t n) { neurons.add_to(gradients + second + n * kFirst, slopes[n]); });
    Stretch<kFirst> back;
    for_each_nonzero(slopes,
                     [&](std::size_t n) { back.add(weights + second + n * kFirst, slopes[n]); });
    for (std::size_t i = 0; i < back.kVectors; ++i) {
      const Floats neuron = hn::Load(kFloats, &pass.first[at + i * kLanes]);
      back.of[i] =
          hn::IfThenElseZero(hn::And(neuron > hn::Zero(kFloats), neuron < top), back.of[i]);
    }
    for (const std::size_t row : pass.rows) back.add_to(gradients + row * kFirst + at);
  }
}

void to_units(float* gradients, float unit, std::int32_t* sums, int count) {
  const hn::RebindToSigned<decltype(kFloats)> whole;
  for (int i = 0; i < count; i += kLanes) {
    const auto units = hn::NearestInt(hn::Load(kFloats, gradients + i) * hn::Set(kFloats, unit));
    hn::StoreU(hn::LoadU(whole, sums + i) + units, whole, sums + i);
    hn::Store(hn::Zero(kFloats), kFloats, gradients + i);
  }
}

void to_floats(std::int32_t* sums, float unit, float* gradients, int count) {
  const hn::RebindToSigned<decltype(kFloats)> whole;
  for (int i = 0; i < count; i += kLanes) {
    const Floats units = hn::ConvertTo(kFloats, hn::LoadU(whole, sums + i));
    hn::Store(units * hn::Set(kFloats, 1 / unit), kFloats, gradients + i);
    hn::StoreU(hn::Zero(whole), whole, sums + i);
  }
}

void adam(float* gradients, float* momenta, float* squares, int count, float rate) {
  // Neither mean may decay to the numbers near 0 that a CPU is slow with.
  const Floats tiny = hn::Set(kFloats, 1e-10F);
  const Floats quickly = hn::Set(kFloats, 0.1F);
  const Floats slowly = hn::Set(kFloats, 0.002F);
  for (int i = 0; i < count; i += kLanes) {
    const Floats gradient = hn::Load(kFloats, gradients + i) + tiny;
    Floats momentum = hn::Load(kFloats, momenta + i);
    Floats square = hn::Load(kFloats, squares + i);
    momentum += quickly * (gradient - momentum);
    square += slowly * (gradient * gradient + tiny - square);
    hn::Store(momentum, kFloats, momenta + i);
    hn::Store(square, kFloats, squares + i);
    const Floats size = hn::Max(hn::Sqrt(square), hn::Abs(momentum));
    hn::Store(hn::Set(kFloats, rate) * momentum / size, kFloats, gradients + i);
  }
}

void take(float* weights, float* steps, int count, float kept) {
  const Floats heaviest =
      hn::Set(kFloats, 1.0F * +value::kernel::HeaviestWeight / +value::kernel::NeuronUnit);
  for (int i = 0; i < count; i += kLanes) {
    const Floats weight =
        hn::Set(kFloats, kept) * hn::Load(kFloats, weights + i) - hn::Load(kFloats, steps + i);
    hn::Store(hn::Min(hn::Max(weight, hn::Neg(heaviest)), heaviest), kFloats, weights + i);
    hn::Store(hn::Zero(kFloats), kFloats, steps + i);
  }
}

void smooth(float* rows, int count, std::size_t width, Smoothing smoothing) {
  const Floats beside = hn::Set(kFloats, smoothing.beside);
  const Floats decay = hn::Set(kFloats, smoothing.decay);
  const auto size = static_cast<float>(count);
  const auto offset = [&](int row) {
    return hn::Set(kFloats, static_cast<float>(row) - (size - 1) / 2);
  };
  const Floats trend = hn::Set(kFloats, smoothing.trend * 12 / (size * (size * size - 1)));
  for (float* column = rows; column < rows + width; column += kLanes) {
    Floats from_below[kMostSmoothed];
    Floats carried = hn::Zero(kFloats);
    Floats slope = carried;
    for (int row = 0; row < count; ++row) {
      const Floats own = hn::Load(kFloats, column + row * width);
      from_below[row] = carried;
      carried = carried * decay + own * beside;
      slope += own * offset(row);
    }
    slope *= trend;
    carried = hn::Zero(kFloats);
    for (int row = count; row-- > 0;) {
      const Floats own = hn::Load(kFloats, column + row * width);
      hn::Store(own + from_below[row] + carried + slope * offset(row), kFloats,
                column + row * width);
      carried = carried * decay + own * beside;
    }
  }
}

}  // namespace
}  // namespace evomcts::learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::learning {

HWY_EXPORT(pass_forward);
HWY_EXPORT(pass_backward);
HWY_EXPORT(to_units);
HWY_EXPORT(to_floats);
HWY_EXPORT(adam);
HWY_EXPORT(take);
HWY_EXPORT(smooth);

void Pass::forward(const float* weights, const float* columns) {
  HWY_DYNAMIC_DISPATCH(pass_forward)(*this, weights, columns);
}

void Pass::backward(const float* weights, int second_layer, const SecondNeurons& slopes,
                    float* gradients) const {
  HWY_DYNAMIC_DISPATCH(pass_backward)(*this, weights, second_layer, slopes, gradients);
}

void take_units(float* gradients, float unit, std::uint32_t* sums, int count) {
  HWY_DYNAMIC_DISPATCH(to_units)(gradients, unit, reinterpret_cast<std::int32_t*>(sums), count);
}

void take_floats(std::uint32_t* sums, float unit, float* gradients, int count) {
  HWY_DYNAMIC_DISPATCH(to_floats)(reinterpret_cast<std::int32_t*>(sums), unit, gradients, count);
}

void adam_steps(float* gradients, float* momenta, float* squares, int count, float rate) {
  HWY_DYNAMIC_DISPATCH(adam)(gradients, momenta, squares, count, rate);
}

void take_steps(float* weights, float* steps, int count, float kept) {
  HWY_DYNAMIC_DISPATCH(take)(weights, steps, count, kept);
}

void smooth_rows(float* rows, int count, int width, Smoothing smoothing) {
  HWY_DYNAMIC_DISPATCH(smooth)(rows, count, width, smoothing);
}

}  // namespace evomcts::learning
#endif
