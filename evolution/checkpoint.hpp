#pragma once

#include <string>
#include <string_view>

#include "base/error.hpp"
#include "evolution/experiment.hpp"
#include "evolution/state.hpp"

namespace evomcts {

inline constexpr unsigned kCheckpointVersion = 1;

/// A run, whole: nothing else is needed to go on with it.
struct Checkpoint {
  Experiment experiment;
  RunState state;
};

/// The refusal of a checkpoint that a later version wrote, and that may well be whole.
class LaterFormat : public InputError {
 public:
  using InputError::InputError;
};

std::string encode(const Checkpoint& checkpoint);

/// Throws an InputError at `place` if the bytes are damaged or from a later version.
Checkpoint decode(std::string_view bytes, const Catalogue& catalogue, const std::string& place);

}  // namespace evomcts
