#pragma once

#include "gp/text/scanner.hpp"
#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// Reads the rest of the text as to_infix writes it. Throws an InputError as parse() does.
Tree parse_infix(Scanner& scanner, const PrimitiveSet& set);

}  // namespace evomcts::gp
