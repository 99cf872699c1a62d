#pragma once

#include <filesystem>

#include "gp/machine/program.hpp"
#include "gp/trees/primitives.hpp"

namespace evomcts::gp {

/// Compiles an exported champion.c into a shared library with $CC, split at white space, or else
/// cc. Throws a std::runtime_error that holds the compiler's messages.
void build_library(const std::filesystem::path& c_file, const std::filesystem::path& library);

/// A program that calls the library's champion_evaluate. Loading runs code from the file, so it
/// must be one that the user trusts. While such a program lives, its path gives the same code again
/// even if the file has changed.
Program load_library(const std::filesystem::path& library, const PrimitiveSet& set);

/// The champion_player of a program that load_library gave; empty if it has none.
std::string library_player(const Program& program);

}  // namespace evomcts::gp
