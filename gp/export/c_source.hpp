#pragma once

#include <map>
#include <string>
#include <string_view>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// The contents of champion.h and champion.c.
struct CSource {
  std::string header;
  std::string source;
};

/// The parts of a C function that gives walk()'s value from `const float* inputs`.
struct CFormula {
  /// In their order: each one's place in PrimitiveSet::features(), and its enumerator.
  std::map<int, std::string> inputs;
  /// The functions that it calls.
  std::string helpers;
  /// The last of them defines `value`.
  std::string statements;
};

CFormula to_c_formula(const Tree& tree, const PrimitiveSet& set);

/// One line of printable ASCII in which nothing opens or closes a comment or forms a trigraph.
std::string comment_text(std::string_view text);
/// For between the quotes of a string literal.
std::string string_text(std::string_view text);
/// A C expression for exactly this float.
std::string literal(float value);

/// Dependency-free C99 that gives walk()'s value bit for bit. `about` is any text, and goes into
/// the header's opening comment. `player`, unless empty, becomes the string champion_player.
CSource to_c(const Tree& tree, const PrimitiveSet& set, std::string_view about,
             std::string_view player = "");

}  // namespace evomcts::gp
