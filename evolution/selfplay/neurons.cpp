#include "evolution/selfplay/neurons.hpp"

#include <bit>
#include <cstring>

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "evolution/selfplay/neurons.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evomcts::learning::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using value::kNeurons;
using Row = Neurons::Row;
using Positions = Neurons::Positions;
using AdaGrad = Neurons::AdaGrad;

/// Four vectors of neurons at a time stay in registers.
constexpr int kQuarter = kNeurons / 4;
constexpr hn::CappedTag<float, kQuarter> kFloats;
using Floats = hn::Vec<decltype(kFloats)>;

/// Each quarter of a row has one of the vectors.
struct Quarters {
  Floats of[4];

  static HWY_INLINE Quarters zero() {
    const Floats zero = hn::Zero(kFloats);
    return {{zero, zero, zero, zero}};
  }
  static HWY_INLINE Quarters load(const float* from) {
    return {{hn::LoadU(kFloats, from), hn::LoadU(kFloats, from + kQuarter),
             hn::LoadU(kFloats, from + 2 * kQuarter), hn::LoadU(kFloats, from + 3 * kQuarter)}};
  }
  HWY_INLINE void store(float* to) const {
    for (int i = 0; i < 4; ++i) hn::StoreU(of[i], kFloats, to + i * kQuarter);
  }
  HWY_INLINE Quarters& operator+=(const Quarters& other) {
    for (int i = 0; i < 4; ++i) of[i] += other.of[i];
    return *this;
  }
};

HWY_INLINE Floats clipped(Floats accumulators) {
  return hn::Min(hn::Max(accumulators, hn::Zero(kFloats)), hn::Set(kFloats, 1));
}

template <class Visit>
HWY_INLINE void for_each_in(const Positions& positions, Visit visit) {
  for (std::size_t word = 0; word < positions.size(); ++word) {
    for (std::uint64_t left = positions[word]; left != 0; left &= left - 1) {
      visit(64 * word + std::countr_zero(left));
    }
  }
}

/// Where the column has each digit from 1 on.
void find_digits(const Column<std::uint8_t>& digits, std::span<Positions> found) {
  const hn::CappedTag<std::uint8_t, 64> bytes;
  const std::size_t lanes = hn::Lanes(bytes);
  for (std::size_t i = 0; i < found.size(); ++i) {
    found[i] = {};
    for (std::size_t first = 0; first < kBatch; first += lanes) {
      std::uint64_t bits = 0;
      hn::StoreMaskBits(bytes, hn::LoadU(bytes, &digits[first]) == hn::Set(bytes, i + 1),
                        reinterpret_cast<std::uint8_t*>(&bits));
      found[i][first / 64] |= bits << first % 64;
    }
  }
}

void accumulate(std::span<const Positions> readers, const float* weights,
                Column<Row>& accumulators) {
  for (std::size_t lane = 0; lane < kQuarter; lane += hn::Lanes(kFloats)) {
    const Quarters always = Quarters::load(weights + lane);
    for (Row& row : accumulators) always.store(row.data() + lane);
    for (std::size_t row = 1; row < readers.size(); ++row) {
      const Quarters own = Quarters::load(weights + row * kNeurons + lane);
      for_each_in(readers[row], [&](std::size_t position) HWY_ATTR {
        float* at = accumulators[position].data() + lane;
        (Quarters::load(at) += own).store(at);
      });
    }
  }
}

void add_outputs(const Column<Row>& accumulators, const float* outputs,
                 const Column<std::uint16_t>& entries, Column<float>& sums) {
  for (int position = 0; position < kBatch; ++position) {
    alignas(64) std::array<float, kQuarter> parts;
    for (std::size_t lane = 0; lane < kQuarter; lane += hn::Lanes(kFloats)) {
      const Quarters own = Quarters::load(accumulators[position].data() + lane);
      const Quarters weights = Quarters::load(outputs + entries[position] * kNeurons + lane);
      Floats sum = hn::Zero(kFloats);
      for (int i = 0; i < 4; ++i) sum += clipped(own.of[i]) * clipped(own.of[i]) * weights.of[i];
      hn::Store(sum, kFloats, parts.data() + lane);
    }
    for (int half = kQuarter / 2; half > 0; half /= 2) {
      for (int i = 0; i < half; ++i) parts[i] += parts[i + half];
    }
    sums[position] += parts[0];
  }
}

/// Turns each position's accumulators into their gradients, and adds up those of the outputs.
void pass_back(const Column<float>& errors, const float* outputs,
               const Column<std::uint16_t>& entries, Column<Row>& accumulators, Row* gradients) {
  for (int position = 0; position < kBatch; ++position) {
    const Floats error = hn::Set(kFloats, errors[position]);
    const float* weights = outputs + entries[position] * kNeurons;
    float* own = accumulators[position].data();
    float* sums = gradients[entries[position]].data();
    for (std::size_t i = 0; i < kNeurons; i += hn::Lanes(kFloats)) {
      const Floats level = clipped(hn::Load(kFloats, own + i));
      const Floats pull = error * level;
      hn::Store(hn::Load(kFloats, sums + i) + pull * level, kFloats, sums + i);
      const Floats gradient = (pull + pull) * hn::LoadU(kFloats, weights + i);
      hn::Store(hn::IfThenElseZero(level < hn::Set(kFloats, 1), gradient), kFloats, own + i);
    }
  }
}

HWY_INLINE void step(const Quarters& gradients, AdaGrad adagrad, float* weights, float* squares) {
  Quarters moved = Quarters::load(weights);
  Quarters grown = Quarters::load(squares);
  for (int i = 0; i < 4; ++i) {
    grown.of[i] += gradients.of[i] * gradients.of[i];
    moved.of[i] += hn::Set(kFloats, adagrad.rate) * gradients.of[i] /
                   hn::Sqrt(grown.of[i] + hn::Set(kFloats, adagrad.damping));
  }
  moved.store(weights);
  grown.store(squares);
}

void step_layer_inputs(std::span<const Positions> readers, const Column<Row>& gradients,
                       AdaGrad adagrad, float* weights, float* squares) {
  for (std::size_t lane = 0; lane < kQuarter; lane += hn::Lanes(kFloats)) {
    for (std::size_t row = 0, at = lane; row < readers.size(); ++row, at += kNeurons) {
      if (readers[row] == Positions{}) continue;
      Quarters sum = Quarters::zero();
      for_each_in(readers[row], [&](std::size_t position) HWY_ATTR {
        sum += Quarters::load(gradients[position].data() + lane);
      });
      step(sum, adagrad, weights + at, squares + at);
    }
  }
}

void step_outputs(std::span<const Row> gradients, AdaGrad adagrad, float* weights, float* squares) {
  for (std::size_t lane = 0; lane < kQuarter; lane += hn::Lanes(kFloats)) {
    for (std::size_t row = 0, at = lane; row < gradients.size(); ++row, at += kNeurons) {
      step(Quarters::load(gradients[row].data() + lane), adagrad, weights + at, squares + at);
    }
  }
}

}  // namespace evomcts::learning::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::learning {

HWY_EXPORT(find_digits);
HWY_EXPORT(accumulate);
HWY_EXPORT(add_outputs);
HWY_EXPORT(pass_back);
HWY_EXPORT(step_layer_inputs);
HWY_EXPORT(step_outputs);

Neurons::Neurons(const value::FeatureSet& feature_set)
    : feature_set_(&feature_set), layer_inputs_(feature_set), readers_(layer_inputs_.rows()) {
  readers_[0].fill(~std::uint64_t{0});
}

void Neurons::read(const Minibatch& batch, std::span<const int> image,
                   const Column<std::uint16_t>& entries) {
  entries_ = entries;
  for (std::size_t i = 0; i < layer_inputs_.inputs.size(); ++i) {
    const value::Input input = layer_inputs_.inputs[i];
    const std::span found(readers_.begin() + layer_inputs_.first_rows[i],
                          readers_.begin() + layer_inputs_.first_rows[i + 1]);
    HWY_DYNAMIC_DISPATCH(find_digits)(digits_of(input, *feature_set_, batch, image), found);
  }
}

void Neurons::add_values(std::span<const float> weights, Column<float>& sums) {
  HWY_DYNAMIC_DISPATCH(accumulate)(readers_, weights.data(), accumulators_);
  HWY_DYNAMIC_DISPATCH(add_outputs)
  (accumulators_, &weights[readers_.size() * value::kNeurons], entries_, sums);
}

void Neurons::learn(const Column<float>& errors, float rate_factor, std::span<float> weights,
                    std::span<float> squares) {
  const AdaGrad of_layer_inputs{0.03F * rate_factor, 1};
  const AdaGrad of_outputs{0.1F * rate_factor, 0.5F};
  const std::size_t first = readers_.size() * value::kNeurons;
  output_gradients_.assign(weights.size() / value::kNeurons - readers_.size(), {});
  HWY_DYNAMIC_DISPATCH(pass_back)
  (errors, &weights[first], entries_, accumulators_, output_gradients_.data());
  HWY_DYNAMIC_DISPATCH(step_layer_inputs)(readers_, accumulators_, of_layer_inputs, weights.data(),
                                          squares.data());
  HWY_DYNAMIC_DISPATCH(step_outputs)
  (output_gradients_, of_outputs, &weights[first], &squares[first]);
}

}  // namespace evomcts::learning
#endif
