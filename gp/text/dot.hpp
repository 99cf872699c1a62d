#pragma once

#include <string>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// The whole tree for Graphviz: floats in boxes, booleans in ovals, explicit introns grey.
std::string to_dot(const Tree& tree, const PrimitiveSet& set);

}  // namespace evomcts::gp
