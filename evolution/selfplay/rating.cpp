#include "evolution/selfplay/rating.hpp"

#include <cmath>
#include <numbers>

#include "base/math.hpp"

namespace evomcts::learning {

Rating Rating::after(const Tally& result) const {
  constexpr double kEloForALogit = 400 / std::numbers::ln10;
  const Evidence padded = result.head_to_head().padded();
  const double games = padded.total();
  const double score = padded.points() / games;
  const double slope = kEloForALogit / (score * (1 - score));
  return {elo + kEloForALogit * portable::log(score / (1 - score)),
          variance + slope * slope * padded.scatter(score) / (games * games)};
}

Estimate Rating::estimate() const {
  const double margin = kZ95 * std::sqrt(variance);
  return {elo, elo - margin, elo + margin};
}

}  // namespace evomcts::learning
