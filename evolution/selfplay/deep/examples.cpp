#include "evolution/selfplay/deep/examples.hpp"

#include <algorithm>

namespace evomcts::learning {

void odds_of(std::span<const float> merits, float temperature, std::span<float> odds) {
  const float best = std::ranges::max(merits);
  float total = 0;
  for (std::size_t i = 0; i < merits.size(); ++i) {
    // Close to the exponential function, and quick.
    float odd = 1 + std::min(16.0F, (best - merits[i]) / temperature) / 16;
    for (int squarings = 0; squarings < 4; ++squarings) odd *= odd;
    total += odds[i] = 1 / odd;
  }
  for (float& odd : odds.first(merits.size())) odd /= total;
}

}  // namespace evomcts::learning
