#pragma once

#include "gp/text/text.hpp"

namespace evomcts::gp {

/// Few features, so that random trees repeat them, in slots and bits from both ends of the range.
inline const PrimitiveSet& sample_set() {
  static const PrimitiveSet set = playout_primitives({
      Feature::number("X", "the first number", 0),
      Feature::number("Y", "the second number", 1),
      Feature::number("CornerCount", "the last number", 63),
      Feature::flag("A", "the lowest bit", 0, 0),
      Feature::flag("B", "the highest bit", 0, 63),
      Feature::flag("IsEmpty(0,0)", "a square", 5, 31),
      Feature::flag("IsEmpty(-1,2)", "another square", 5, 32),
  });
  return set;
}

inline Tree sample(std::string_view text) { return parse(text, sample_set(), "f"); }

}  // namespace evomcts::gp
