#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

// The configs and reference runs that come with the program.
namespace evomcts {

enum class Shipped : std::uint8_t { EvolutionConfig, Tournament, Run };

/// The path itself if there is such a file. Otherwise what is shipped under that name, as in
/// "reversi-quick", or at that path of the source tree; and failing that, the path again.
std::filesystem::path find_shipped(Shipped kind, const std::filesystem::path& path);

/// Sorted.
std::vector<std::string> shipped_names(Shipped kind);

}  // namespace evomcts
