#include "mcts/value/payoff.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <vector>

namespace evomcts::value {

void Payoff::add(const std::map<float, float>& endings) {
  constexpr std::size_t kMostTaken = 256;
  const std::size_t step = 1 + endings.size() / kMostTaken;
  for (std::size_t i = endings.size(); const auto& [score, result] : endings) {
    if (--i % step != 0) continue;
    const auto above = knots.lower_bound(score);
    if ((above == knots.end() || (above->first > score && above->second > result)) &&
        (above == knots.begin() || std::prev(above)->second < result))
      knots.emplace(score, result);
  }
  std::vector<std::pair<float, float>> kept(knots.begin(), knots.end());
  // By how much the line between a knot's neighbours misses it.
  const auto bend = [&](std::size_t i) {
    const auto [low, least] = kept[i - 1];
    const auto [high, most] = kept[i + 1];
    return std::abs(least + (most - least) * (kept[i].first - low) / (high - low) - kept[i].second);
  };
  while (kept.size() > kMostKnots)
    kept.erase(kept.begin() +
               std::ranges::min(std::views::iota(std::size_t{1}, kept.size() - 1), {}, bend));
  knots = {kept.begin(), kept.end()};
}

bool Payoff::agrees_with(const Payoff& other) const {
  return std::ranges::all_of(other.knots, [&](const auto& knot) {
    const auto above = knots.upper_bound(knot.first);
    return (above == knots.end() || knot.second <= above->second) &&
           (above == knots.begin() || knot.second >= std::prev(above)->second);
  });
}

}  // namespace evomcts::value
