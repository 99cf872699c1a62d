#pragma once

#include <filesystem>

#include "evolution/method/checkpoint.hpp"

// A run folder's last three checkpoints: checkpoint.pb, checkpoint.1.pb and checkpoint.2.pb.
namespace evomcts {

inline constexpr int kSpareCheckpoints = 2;

bool has_checkpoint(const std::filesystem::path& folder);
/// Throws an InputError if there is none.
void require_checkpoint(const std::filesystem::path& folder);

struct LoadedRun {
  std::unique_ptr<Method> run;
  /// What was wrong with newer checkpoints, and what is used instead; empty if it is the newest.
  std::string warning;
};

/// From the newest that is whole. Changes nothing, so the run may be under way. Throws an
/// InputError if there is none, or if it comes to a CannotOpen first.
LoadedRun load_checkpoint(const std::filesystem::path& folder, const Catalogue& catalogue,
                          Purpose purpose, std::unique_ptr<Method> (*load)(const StoredRun&));

/// Makes it the newest, and drops the oldest. If that fails, the newest stays as it was.
void save_checkpoint(const std::filesystem::path& folder, const Method& run);

/// Puts it in the place of a damaged newest one, which becomes checkpoint.damaged.pb.
void replace_damaged_checkpoint(const std::filesystem::path& folder, const Method& run);

}  // namespace evomcts
