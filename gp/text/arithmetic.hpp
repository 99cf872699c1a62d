#pragma once

#include <string>
#include <string_view>

#include "gp/trees/tree.hpp"

// The usual notation, "Q + 2*sqrt(log(N)/n)", for sets of plain arithmetic: an ephemeral constant,
// Plus, Minus, Times, Div, functions of one float, and numbers as features. All factors are 1.
namespace evomcts::gp {

/// Throws an InputError as parse() does.
Tree parse_arithmetic(std::string_view text, const PrimitiveSet& set, std::string_view place);

/// Parses back exactly.
std::string to_arithmetic(const Tree& tree, const PrimitiveSet& set);

}  // namespace evomcts::gp
