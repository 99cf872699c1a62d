#pragma once

#include <string>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// The formula for people to read: "3.2*CornerCount + (IsEmptySquare(0,0) ? 2 : 0)". It follows the
/// algebra of real numbers and keeps three significant digits, so it is not exact.
std::string to_infix(const Tree& tree, const PrimitiveSet& set);

}  // namespace evomcts::gp
