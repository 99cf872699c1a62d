#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "evolution/checkpoint.hpp"

// A run folder's last three checkpoints: checkpoint.pb, checkpoint.1.pb and checkpoint.2.pb.
namespace evomcts {

bool has_checkpoint(const std::filesystem::path& folder);
/// Throws an InputError if there is none.
void require_checkpoint(const std::filesystem::path& folder);

struct Recovery {
  Checkpoint checkpoint;
  /// What was wrong with the newer ones, and what is used instead; empty if it is the newest.
  std::string warning;
};

/// The newest checkpoint that is whole. Changes nothing. Throws an InputError if there is none, or
/// if it comes to a CannotOpen first.
Recovery recover(const std::filesystem::path& folder, const Catalogue& catalogue,
                 Purpose purpose = Purpose::Playing);

/// Makes it the newest, and drops the oldest. If that fails, the newest stays as it was.
void add_checkpoint(const std::filesystem::path& folder, const Checkpoint& checkpoint);

/// Puts it in the place of a damaged newest one, which becomes checkpoint.damaged.pb.
void mend_checkpoint(const std::filesystem::path& folder, const Checkpoint& checkpoint);

}  // namespace evomcts
