#pragma once

#include <filesystem>
#include <string>

#include "evolution/checkpoint.hpp"
#include "evolution/export/champion.hpp"

// A run's champion for the outside world. All but baseline_spec() need a run with a generation.
namespace evomcts {

/// Where a run folder has its readable champion.
inline constexpr std::string_view kReadableFile = "readable.txt";

/// How it was chosen and what it scored, in a few sentences.
std::string describe_champion(const Checkpoint& run);
/// The CPU time that it really took in those games beside its opponent, as a sentence; empty if
/// that is not known. It is the only figure that differs when a run is repeated.
std::string describe_timing(const Checkpoint& run);

/// Its tree, exactly: the value if it has learnt one, and otherwise the policy.
std::string champion_tree_text(const Checkpoint& run);
/// For people: the policy simplified, or the readable champion; empty if there is neither.
std::string readable_text(const Checkpoint& run);

/// The player that it is measured against.
std::string baseline_spec(const Checkpoint& run);

/// A formula file, with the description and the readable form as comments.
std::string champion_text(const Checkpoint& run);
/// The same for the readable champion of self-play; empty if there is none.
std::string readable_champion_text(const Checkpoint& run);

/// Writes champion.c, champion.h, champion.txt, champion.dot and libchampion.so.
/// A run of self-play has no formula, and gets only champion.txt.
void export_champion(const Checkpoint& run, const std::filesystem::path& folder);

/// The whole player, or the readable one, for exporting. Throws an InputError if there is none.
exporting::Champion whole_champion(const Checkpoint& run, bool readable);

/// In words, for whom a learnt value is high when the position is good.
std::string valued_side(const Checkpoint& run);

}  // namespace evomcts
