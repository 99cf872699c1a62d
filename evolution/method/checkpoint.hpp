#pragma once

#include "base/error.hpp"
#include "evolution/method/method.hpp"

// The part of a checkpoint that is the same for both methods.
namespace evomcts {

namespace stored {
class Finale;
}

inline constexpr unsigned kCheckpointVersion = 3;
inline constexpr std::size_t kMostCheckpointBytes = 1 << 30;

/// The refusal of a checkpoint for a cause that is not damage, so that an older one is no help.
class CannotOpen : public InputError {
 public:
  using InputError::InputError;
};

/// A later version wrote it.
class LaterFormat : public CannotOpen {
 public:
  using CannotOpen::CannotOpen;
};

/// A checkpoint with its checksum verified and its game made, for a method to load.
struct StoredRun {
  /// Throws an InputError at `place` if the bytes are damaged, and a CannotOpen if they are from a
  /// later version or their game cannot be had.
  StoredRun(std::string_view bytes, const Catalogue& games, const std::string& place, Purpose use);

  const Catalogue& catalogue;
  Purpose purpose;
  unsigned version = 0;
  std::shared_ptr<const stored::Run> fields;
  std::vector<Setting> config;
  RunGame game;
  std::optional<Finale> finale;
};

/// All that is needed to go on with the run. Throws if that is too much to be read again.
std::string checkpoint_bytes(const Method& run, std::size_t most_bytes = kMostCheckpointBytes);

void store_finale(const Finale& finale, stored::Finale& out);
/// Of a run with so many generations.
Finale load_finale(const stored::Finale& in, int generations);

/// Throws an InputError that calls the checkpoint damaged, unless the condition holds.
void expect_whole(bool condition, std::string_view fault);

}  // namespace evomcts
