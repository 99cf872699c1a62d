#pragma once

#include "gp/text/scanner.hpp"
#include "gp/trees/primitives.hpp"

namespace evomcts::gp {

/// Reads a primitive's name, with a terminal's coordinates, and gives its place in the set.
/// `expected` says what the text should hold if it holds no name.
int read_primitive(Scanner& scanner, const PrimitiveSet& set, std::string_view expected);

}  // namespace evomcts::gp
