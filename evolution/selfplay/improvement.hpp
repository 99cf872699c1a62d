#pragma once

#include <optional>
#include <string>

#include "base/stats/sprt.hpp"

// Whether a run still improves, from the games of its latest value against those that it had after
// half and a quarter of its time.
namespace evomcts::learning {

/// Ends such a match once its answer is plain. A gain of less than its `elo1` counts as none.
inline constexpr Sprt kImprovementTest{.elo0 = 0, .elo1 = 35, .alpha = 0.01, .beta = 0.05};

/// Nothing if the games cannot tell.
std::optional<bool> improves(const Tally& half, const Tally& quarter);

/// The same in words, with the scores. Empty without games.
std::string describe_improvement(const Tally& half, const Tally& quarter);

}  // namespace evomcts::learning
