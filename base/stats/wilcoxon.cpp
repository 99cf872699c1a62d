#include "base/stats/wilcoxon.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace evomcts {
namespace {

/// The chance that the ranks, each counted on the toss of a coin, sum to at most the limit.
double exact_tail(const std::vector<long>& ranks, long limit) {
  std::vector<double> chances(limit + 1);
  chances[0] = 1;
  for (const long rank : ranks) {
    for (long sum = limit; sum >= 0; --sum) {
      chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
    }
  }
  return std::accumulate(chances.begin(), chances.end(), 0.0);
}

}  // namespace

double wilcoxon_p(std::vector<double> differences) {
  constexpr std::size_t kMostExact = 50;
  const auto size = [](double difference) { return std::abs(difference); };
  std::erase(differences, 0.0);
  std::ranges::sort(differences, {}, size);

  // Doubled, so that shared ranks stay whole.
  std::vector<long> ranks;
  long positive = 0;
  long total = 0;
  double squares = 0;
  for (const double difference : differences) {
    const auto ties = std::ranges::equal_range(differences, size(difference), {}, size);
    const long rank = 2 * (ties.begin() - differences.begin()) + std::ssize(ties) + 1;
    ranks.push_back(rank);
    positive += difference > 0 ? rank : 0;
    total += rank;
    squares += static_cast<double>(rank * rank);
  }
  const long smaller = std::min(positive, total - positive);
  if (ranks.size() <= kMostExact) return std::min(1.0, 2 * exact_tail(ranks, smaller));
  return std::erfc(static_cast<double>(total - 2 * smaller) / std::sqrt(2 * squares));
}

}  // namespace evomcts
