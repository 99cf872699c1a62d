#pragma once

#include <string>
#include <string_view>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// One line that parses back to the same tree:
/// "Plus(1.5*Mobility, IfT(IsEmptySquare(0,0), -3.25, One))".
std::string to_text(const Tree& tree, const PrimitiveSet& set);

/// One node without its children: "1.5*Plus", "-3.25", "MultERC(2.5)".
std::string to_text(const Node& node, const PrimitiveSet& set);

/// Reads what to_text or to_infix writes, in any letter case and white space, with comments from #
/// to the end of the line. Throws an InputError, "PLACE:LINE:COLUMN: CAUSE", unless the text is one
/// well-typed tree within kMaxDepth and kMaxSize.
Tree parse(std::string_view text, const PrimitiveSet& set, std::string_view place);

/// The same for a root of any type, in the form of to_text alone.
Tree parse_typed(std::string_view text, const PrimitiveSet& set, Type type, std::string_view place);

}  // namespace evomcts::gp
