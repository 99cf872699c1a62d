#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string_view>

#include "base/math.hpp"

namespace evomcts::gp {

/// A type's place in its PrimitiveSet. Every set begins with these two.
using Type = std::uint8_t;
inline constexpr Type kFloat = 0;
inline constexpr Type kBoolean = 1;

inline constexpr int kMaxArity = 3;

/// What a node computes.
enum class Op : std::uint8_t {
  Constant,
  True,
  False,
  Number,
  Flag,
  And,
  LowerEqual,
  Nand,
  Nor,
  NotG,
  Or,
  IfT,
  Minus,
  MultErc,
  NullJ,
  Plus,
  Times,
  Div,
  Log,
  Sqrt,
  Cell,
  Count,
  /// These two stand only in value trees, which are laid out as tables and never run as programs.
  Table,
  Digit,
  /// And these only in programs over sets of cells, which have a machine of their own.
  Paths,
  Distance,
};

struct Signature {
  std::string_view name;
  Type result;
  int arity;
  /// The arguments after this many are explicit introns.
  int live;
  std::array<Type, kMaxArity> arguments;
};

/// In the order of Op. Up to Plus, the names are those of Benbassat & Sipper's Tables V and XI.
inline constexpr auto kSignatures = std::to_array<Signature>({
    {"ERC", kFloat, 0, 0, {}},
    {"True", kBoolean, 0, 0, {}},
    {"False", kBoolean, 0, 0, {}},
    {"Number", kFloat, 0, 0, {}},
    {"Flag", kBoolean, 0, 0, {}},
    {"AND", kBoolean, 2, 2, {kBoolean, kBoolean}},
    {"LowerEqual", kBoolean, 2, 2, {kFloat, kFloat}},
    {"NAND", kBoolean, 2, 2, {kBoolean, kBoolean}},
    {"NOR", kBoolean, 2, 2, {kBoolean, kBoolean}},
    {"NOTG", kBoolean, 2, 1, {kBoolean, kBoolean}},
    {"OR", kBoolean, 2, 2, {kBoolean, kBoolean}},
    {"IfT", kFloat, 3, 3, {kBoolean, kFloat, kFloat}},
    {"Minus", kFloat, 2, 2, {kFloat, kFloat}},
    {"MultERC", kFloat, 1, 1, {kFloat}},
    {"NullJ", kFloat, 2, 1, {kFloat, kFloat}},
    {"Plus", kFloat, 2, 2, {kFloat, kFloat}},
    {"Times", kFloat, 2, 2, {kFloat, kFloat}},
    {"Div", kFloat, 2, 2, {kFloat, kFloat}},
    {"Log", kFloat, 1, 1, {kFloat}},
    {"Sqrt", kFloat, 1, 1, {kFloat}},
    {"Cell", kBoolean, 0, 0, {}},
    {"Count", kFloat, 1, 1, {kBoolean}},
    {"Table", kFloat, 1, 1, {kBoolean}},
    {"Digit", kBoolean, 1, 1, {kBoolean}},
    {"Paths", kBoolean, 3, 3, {kBoolean, kBoolean, kBoolean}},
    {"Distance", kFloat, 3, 3, {kBoolean, kBoolean, kBoolean}},
});

constexpr const Signature& signature(Op op) { return kSignatures[static_cast<std::size_t>(op)]; }

/// A NaN's sign and payload depend on the CPU and the order of operands, so results use only this.
inline constexpr float kNan = std::numeric_limits<float>::quiet_NaN();

inline float canonical(float value) { return std::isnan(value) ? kNan : value; }

// Galvan & Simpson's protected operators.
inline constexpr float kTiny = 0.001F;

inline float protected_div(float a, float b) { return std::abs(b) < kTiny ? 1 : a / b; }

/// Of the argument's size, held between kTiny and the largest float; NaN counts as kTiny.
inline float protected_log(float a) {
  constexpr float kLargest = std::numeric_limits<float>::max();
  const float size = std::abs(a) >= kTiny ? std::abs(a) : kTiny;
  return static_cast<float>(portable::log(size < kLargest ? size : kLargest));
}

inline float protected_sqrt(float a) { return std::sqrt(std::abs(a)); }

}  // namespace evomcts::gp
