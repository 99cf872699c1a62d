#include "gp/machine/evaluator.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "base/simd_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gp/machine/evaluator.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/vectors-inl.hpp"

#ifndef EVOMCTS_GP_EVALUATOR_ONCE
#define EVOMCTS_GP_EVALUATOR_ONCE
namespace evomcts::gp {
namespace {

constexpr int kBlock = Columns::kBlock;

/// One block of a boolean register.
using BlockBits = std::uint16_t;
static_assert(sizeof(BlockBits) * 8 == kBlock && std::endian::native == std::endian::little);

/// Logic takes this many rows at a step.
constexpr int kLogicRows = 128;

constexpr std::size_t boolean_bytes(int rows) { return round_up(rows, kLogicRows) / 8; }

struct Registers {
  float* const* floats;
  std::uint8_t* booleans;
  std::size_t boolean_stride;

  [[nodiscard]] std::uint8_t* bits(int index) const { return booleans + index * boolean_stride; }
};

}  // namespace
}  // namespace evomcts::gp
#endif

HWY_BEFORE_NAMESPACE();
namespace evomcts::gp::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, kBlock> kFloats;
constexpr hn::CappedTag<std::uint64_t, kBlock / 2> kPlanes;

/// A float operand, with everything but the loads taken out of the loop.
class Scaled {
 public:
  HWY_INLINE Scaled(Operand operand, Registers registers)
      : column_(registers.floats[operand.index]), scale_(operand.scale) {}

  HWY_INLINE auto operator()(std::size_t row) const {
    return hn::Mul(hn::Set(kFloats, scale_), hn::Load(kFloats, column_ + row));
  }

 private:
  const float* column_;
  float scale_;
};

/// Stores value(row, block, lane) for every vector of rows, where row = block * kBlock + lane.
template <class Value>
HWY_INLINE void fill_floats(float* target, std::size_t blocks, Value value) {
  for (std::size_t block = 0; block < blocks; ++block) {
    for (std::size_t lane = 0; lane < kBlock; lane += hn::Lanes(kFloats)) {
      const std::size_t row = block * kBlock + lane;
      hn::Store(value(row, block, lane), kFloats, target + row);
    }
  }
}

/// Stores the mask test(row) for every vector of rows.
template <class Tag, class Test>
HWY_INLINE void fill_bits(Tag tag, std::uint8_t* target, std::size_t blocks, Test test) {
  for (std::size_t block = 0; block < blocks; ++block) {
    std::uint8_t* bytes = target + block * sizeof(BlockBits);
    BlockBits gathered = 0;
    for (std::size_t lane = 0; lane < kBlock; lane += hn::Lanes(tag)) {
      const auto mask = test(block * kBlock + lane);
      if (hn::Lanes(tag) >= 8) {
        hn::StoreMaskBits(tag, mask, bytes + lane / 8);
      } else {
        std::uint8_t part[8] = {};
        hn::StoreMaskBits(tag, mask, part);
        gathered |= part[0] << lane;
      }
    }
    if (hn::Lanes(tag) < 8) std::memcpy(bytes, &gathered, sizeof gathered);
  }
}

HWY_INLINE auto load_mask(const std::uint8_t* bits, std::size_t block, std::size_t lane) {
  const std::uint8_t* bytes = bits + block * sizeof(BlockBits) + lane / 8;
  if (hn::Lanes(kFloats) >= 8) return hn::LoadMaskBits(kFloats, bytes);
  const std::uint8_t part[8] = {static_cast<std::uint8_t>(*bytes >> lane % 8)};
  return hn::LoadMaskBits(kFloats, part);
}

HWY_INLINE void conjoin(const Instruction& step, Registers registers, std::size_t blocks) {
  const hn::CappedTag<std::uint8_t, kLogicRows / 8> tag;
  const std::uint8_t* a = registers.bits(step.inputs[0].index);
  const std::uint8_t* b = registers.bits(step.inputs[1].index);
  const auto flip_a = hn::Set(tag, step.inputs[0].negated ? 0xff : 0);
  const auto flip_b = hn::Set(tag, step.inputs[1].negated ? 0xff : 0);
  std::uint8_t* target = registers.bits(step.target);
  for (std::size_t i = 0; i < blocks * sizeof(BlockBits); i += hn::Lanes(tag)) {
    const auto both =
        hn::And(hn::Xor(hn::Load(tag, a + i), flip_a), hn::Xor(hn::Load(tag, b + i), flip_b));
    hn::Store(both, tag, target + i);
  }
}

HWY_NOINLINE void count_images(const Instruction& step, const Bytecode& code, float* target,
                               const Columns& columns, std::size_t blocks) {
  constexpr std::size_t kWidth = hn::MaxLanes(kPlanes);
  constexpr hn::Rebind<float, decltype(kPlanes)> kCounts;
  const auto images = std::span(code.images).subspan(step.first_image, step.images);
  const std::uint64_t* first = columns.plane(code.image_planes[0]);
  const std::uint64_t* second = columns.plane(code.image_planes[1]);
  const auto all = [&](std::uint64_t word) HWY_ATTR { return hn::Set(kPlanes, word); };
  const auto tally = [&](auto count, const Image& image, std::size_t row) HWY_ATTR {
    const auto wrong =
        hn::OrAnd((hn::Load(kPlanes, first + row) ^ all(image.wanted[0])) & all(image.mask[0]),
                  hn::Load(kPlanes, second + row) ^ all(image.wanted[1]), all(image.mask[1]));
    return hn::IfThenElse(wrong == all(0), count + all(1), count);
  };
  const auto store = [&](auto count, std::size_t row) HWY_ATTR {
    hn::Store(vectors::HWY_NAMESPACE::to_floats(count), kCounts, target + row);
  };
  // Two vectors at a time share the loading of an image.
  for (std::size_t row = 0; row < blocks * kBlock; row += 2 * kWidth) {
    auto low = all(0);
    auto high = all(0);
    for (const Image& image : images) {
      low = tally(low, image, row);
      high = tally(high, image, row + kWidth);
    }
    store(low, row);
    store(high, row + kWidth);
  }
}

/// Out of line, since most formulas of playouts, for which execute() is unrolled, have none of
/// these.
HWY_NOINLINE void execute_arithmetic(const Instruction& step, Registers registers,
                                     std::size_t blocks) {
  float* target = registers.floats[step.target];
  const Scaled a(step.inputs[0], registers);
  const Scaled b(step.inputs[signature(step.op).arity - 1], registers);
  switch (step.op) {
    case Op::Times:
      return fill_floats(target, blocks,
                         [&](auto row, auto, auto) HWY_ATTR { return hn::Mul(a(row), b(row)); });
    case Op::Div:
      return fill_floats(target, blocks, [&](auto row, auto, auto) HWY_ATTR {
        const auto tiny = hn::Lt(hn::Abs(b(row)), hn::Set(kFloats, kTiny));
        return hn::IfThenElse(tiny, hn::Set(kFloats, 1), hn::Div(a(row), b(row)));
      });
    case Op::Sqrt:
      return fill_floats(target, blocks,
                         [&](auto row, auto, auto) HWY_ATTR { return hn::Sqrt(hn::Abs(a(row))); });
    case Op::Log:
      fill_floats(target, blocks, [&](auto row, auto, auto) HWY_ATTR { return a(row); });
      for (std::size_t row = 0; row < blocks * kBlock; ++row) {
        target[row] = protected_log(target[row]);
      }
      return;
    default: HWY_ABORT("no gate has this op");
  }
}

HWY_INLINE void execute(const Instruction& step, const Bytecode& code, Registers registers,
                        const Columns& columns, std::size_t blocks) {
  const auto input = [&](int i) HWY_ATTR { return Scaled(step.inputs[i], registers); };
  switch (step.op) {
    case Op::Flag:
      return fill_bits(
          kPlanes, registers.bits(step.target), blocks,
          [plane = columns.plane(step.plane), wanted = bit(step.bit)](auto row) HWY_ATTR {
            return hn::TestBit(hn::Load(kPlanes, plane + row), hn::Set(kPlanes, wanted));
          });
    case Op::Count: return count_images(step, code, registers.floats[step.target], columns, blocks);
    case Op::And: return conjoin(step, registers, blocks);
    case Op::LowerEqual:
      return fill_bits(kFloats, registers.bits(step.target), blocks,
                       [a = input(0), b = input(1)](auto row)
                           HWY_ATTR { return hn::Le(a(row), b(row)); });
    case Op::IfT:
      return fill_floats(registers.floats[step.target], blocks,
                         [bits = registers.bits(step.inputs[0].index), a = input(1), b = input(2)](
                             auto row, auto block, auto lane) HWY_ATTR {
                           return hn::IfThenElse(load_mask(bits, block, lane), a(row), b(row));
                         });
    case Op::MultErc:
      return fill_floats(registers.floats[step.target], blocks,
                         [a = input(0)](auto row, auto, auto) HWY_ATTR { return a(row); });
    case Op::Plus:
      return fill_floats(registers.floats[step.target], blocks,
                         [a = input(0), b = input(1)](auto row, auto, auto)
                             HWY_ATTR { return hn::Add(a(row), b(row)); });
    default: return execute_arithmetic(step, registers, blocks);
  }
}

/// Has loops of a fixed length, which unroll, unless Blocks is 0.
template <std::size_t Blocks>
HWY_NOINLINE HWY_FLATTEN void execute_all(const Bytecode& code, Registers registers,
                                          const Columns& columns, std::size_t blocks) {
  for (const Instruction& step : code.instructions) {
    execute(step, code, registers, columns, Blocks != 0 ? Blocks : blocks);
  }
}

/// On narrower vectors the loops' overhead counts for less, and their unrolled code would be long.
constexpr std::size_t kMostUnrolled = hn::MaxLanes(kFloats) == kBlock ? 16 : 0;

constexpr auto kExecuteAll = []<std::size_t... Blocks>(std::index_sequence<Blocks...>) {
  return std::array{&execute_all<Blocks>...};
}(std::make_index_sequence<kMostUnrolled + 1>());

void run_bytecode(const Bytecode& code, Registers registers, const Columns& columns,
                  std::size_t blocks, float* result) {
  kExecuteAll[blocks <= kMostUnrolled ? blocks : 0](code, registers, columns, blocks);
  fill_floats(result, blocks, [a = Scaled(code.result, registers)](auto row, auto, auto) HWY_ATTR {
    const auto value = a(row);
    return hn::IfThenElse(hn::IsNaN(value), hn::Set(kFloats, kNan), value);
  });
}

}  // namespace
}  // namespace evomcts::gp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace evomcts::gp {

HWY_EXPORT(run_bytecode);

Evaluator::Evaluator(const Program& program, int max_rows)
    : program_(&program),
      capacity_(round_up(std::max(max_rows, 1), kBlock)),
      floats_(program.bytecode().float_registers),
      native_inputs_(program.native() != nullptr ? program.native()->inputs.size() : 0) {
  const Bytecode& code = program.bytecode();
  const std::size_t blocks = capacity_ / kBlock;
  const std::size_t float_blocks = (1 + code.float_registers - Operand::kOnes) * blocks;
  const std::size_t boolean_blocks =
      code.boolean_registers * boolean_bytes(capacity_) / sizeof(Block) + 1;
  memory_.resize(float_blocks + boolean_blocks);

  for (int i = Operand::kOnes; i < code.float_registers; ++i) {
    floats_[i] = reinterpret_cast<float*>(&memory_[(1 + i - Operand::kOnes) * blocks]);
  }
  std::fill_n(floats_[Operand::kOnes], capacity_, 1.0F);
  booleans_ = reinterpret_cast<std::uint8_t*>(&memory_[float_blocks]);
}

const float* Evaluator::run(const Columns& columns, int rows) {
  const Slots needed = program_->slots();
  if (rows < 0 || rows > std::min(capacity_, columns.capacity()) ||
      (needed.numbers & ~columns.slots().numbers) != 0 ||
      (needed.planes & ~columns.slots().planes) != 0) [[unlikely]] {
    throw std::invalid_argument("the evaluator or the columns lack rows or slots");
  }

  auto* result = reinterpret_cast<float*>(memory_.data());
  if (const NativeCode* code = program_->native()) {
    for (int row = 0; row < rows; ++row) {
      std::ranges::transform(code->inputs, native_inputs_.begin(),
                             [&](const Feature& input) { return columns.value(input, row); });
      result[row] = canonical(code->evaluate(native_inputs_.data()));
    }
    return result;
  }

  for (std::uint64_t left = needed.numbers; left != 0; left &= left - 1) {
    const int slot = std::countr_zero(left);
    // No instruction has a column as its target.
    floats_[slot] = const_cast<float*>(columns.numbers(slot));
  }
  const Registers registers{floats_.data(), booleans_, boolean_bytes(capacity_)};
  HWY_DYNAMIC_DISPATCH(run_bytecode)
  (program_->bytecode(), registers, columns, (rows + kBlock - 1) / kBlock, result);
  return result;
}

}  // namespace evomcts::gp
#endif
