#pragma once

#include <filesystem>
#include <string_view>

#include "gp/trees/tree.hpp"

namespace evomcts::gp {

/// The file in an export, or in a run folder, that holds the formula as text.
inline constexpr std::string_view kChampionFile = "champion.txt";

/// Writes champion.c, champion.h with `about` as its comment, champion.txt with `text`,
/// champion.dot and libchampion.so.
void export_formula(const Tree& tree, const PrimitiveSet& set, std::string_view about,
                    std::string_view text, const std::filesystem::path& folder,
                    std::string_view player = "");

/// C with the prefix before each "champion", and in capitals before each "CHAMPION".
std::string with_prefix(std::string code, const std::string& prefix);

/// Gives the names in the folder's champion.c and champion.h a prefix. The library keeps its own,
/// by which evomcts knows it.
void add_prefix(const std::filesystem::path& folder, const std::string& prefix);

}  // namespace evomcts::gp
