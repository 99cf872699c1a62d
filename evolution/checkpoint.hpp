#pragma once

#include <string>
#include <string_view>

#include "base/error.hpp"
#include "evolution/experiment.hpp"
#include "evolution/state.hpp"

namespace evomcts {

inline constexpr unsigned kCheckpointVersion = 2;

/// A run, whole: nothing else is needed to go on with it.
struct Checkpoint {
  Experiment experiment;
  RunState state;
};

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

/// Throws an InputError that calls the checkpoint damaged, unless the condition holds.
void expect_whole(bool condition, std::string_view fault);

std::string encode(const Checkpoint& checkpoint);

/// Throws an InputError at `place` if the bytes are damaged, and a CannotOpen if they are from a
/// later version or their game cannot be had.
Checkpoint decode(std::string_view bytes, const Catalogue& catalogue, const std::string& place,
                  Purpose purpose = Purpose::Playing);

}  // namespace evomcts
