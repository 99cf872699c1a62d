#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/features.hpp"
#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// A register times `scale` for a float; a register, perhaps negated, for a boolean.
struct Operand {
  /// Float registers below this one are the number columns, by slot. This one holds ones.
  static constexpr int kOnes = kMaxSlots;
  static constexpr int kFirstScratch = kOnes + 1;

  float scale = 1;
  std::uint16_t index = 0;
  bool negated = false;
};

/// A Gate with registers. Floats and booleans have separate ones, and the target may be an input.
struct Instruction {
  Op op = Op::Constant;
  /// What a Flag reads.
  std::uint8_t plane = 0;
  std::uint8_t bit = 0;
  std::uint16_t target = 0;
  std::array<Operand, kMaxArity> inputs{};
  /// What a Count tests, among the Bytecode's images.
  std::uint32_t first_image = 0;
  std::uint32_t images = 0;
};

/// One image of a pattern. It matches where the masked bits of both planes are as wanted.
struct Image {
  std::array<std::uint64_t, 2> mask{};
  std::array<std::uint64_t, 2> wanted{};
};

struct Bytecode {
  std::vector<Instruction> instructions;
  std::vector<Image> images;
  std::array<int, 2> image_planes{};
  Operand result;
  /// Both count from 0, so the floats include the columns and the ones.
  int float_registers = Operand::kFirstScratch;
  int boolean_registers = 0;
};

/// A formula in machine code, called row by row.
struct NativeCode {
  float (*evaluate)(const float* inputs) = nullptr;
  std::vector<Feature> inputs;
  /// Keeps `evaluate` loaded.
  std::shared_ptr<void> library;
};

/// A formula ready for an Evaluator. Immutable, so threads may share it.
class Program {
 public:
  Program(Bytecode code, Slots slots) : code_(std::move(code)), slots_(slots) {}
  explicit Program(NativeCode code);

  /// The columns that it reads.
  [[nodiscard]] Slots slots() const { return slots_; }
  /// Instructions. Factors, constants, negations and number inputs take none, nor does native code.
  [[nodiscard]] int size() const { return static_cast<int>(code_.instructions.size()); }

  [[nodiscard]] const Bytecode& bytecode() const { return code_; }
  /// Null unless it takes the place of the bytecode.
  [[nodiscard]] const NativeCode* native() const { return native_.get(); }

 private:
  Bytecode code_;
  std::shared_ptr<const NativeCode> native_;
  Slots slots_;
};

/// Simplifies the tree (see Circuit) and gives each gate a register that is free again after its
/// last use.
Program compile(const Tree& tree, const PrimitiveSet& set);

/// The work for each row, by a model that is the same on every machine: 1 for an instruction and
/// for each image of a pattern, and for each number feature its own cost.
int cost_of(const Program& program, const PrimitiveSet& set);

}  // namespace evomcts::gp
