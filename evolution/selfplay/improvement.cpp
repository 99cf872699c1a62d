#include "evolution/selfplay/improvement.hpp"

#include <fmt/format.h>

#include "base/stats/ratings.hpp"

namespace evomcts::learning {
namespace {

/// A half is level, for any number of seats.
Estimate share_in(const Tally& tally) { return tally.head_to_head().share(0.5, tally.deviate()); }

bool has_gained(const Tally& tally) { return tally.games() > 0 && share_in(tally).low > 0.5; }

bool has_stalled(const Tally& tally) {
  return tally.games() > 0 && share_in(tally).high < expected_score(kImprovementTest.elo1);
}

std::string_view answer_to(const Tally& half, const Tally& quarter) {
  if (has_gained(half)) return "The run still improves.";
  if (half.games() > 0 && share_in(half).high < 0.5)
    return "The run no longer improves, and its latest value has grown weaker.";
  if (improves(half, quarter).has_value())
    return "The run no longer improves, or only very slowly.";
  if (has_gained(quarter))
    return "The run has gained since its first quarter, but these games cannot tell if it still "
           "does.";
  return "These games cannot tell whether the run has gained of late.";
}

}  // namespace

std::optional<bool> improves(const Tally& half, const Tally& quarter) {
  if (has_gained(half)) return true;
  if (has_stalled(half) || (has_stalled(quarter) && !has_gained(quarter))) return false;
  return std::nullopt;
}

std::string describe_improvement(const Tally& half, const Tally& quarter) {
  if (half.games() + quarter.games() == 0) return "";
  std::string text(answer_to(half, quarter));
  for (const auto& [tally, share] : {std::pair{&half, "half"}, {&quarter, "a quarter of"}}) {
    if (tally->games() == 0) continue;
    const std::string figure =
        tally->is_apart() ? fmt::format("a mean result of {:.3f} to that one's {:.3f}",
                                        tally->score().value, tally->reversed().score().value)
                          : to_string(share_in(*tally));
    text += fmt::format("\n  Against its value of {} the time, over {} quick games: {}.", share,
                        tally->games(), figure);
  }
  return text;
}

}  // namespace evomcts::learning
