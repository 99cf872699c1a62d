#include "gp/breeding/selection.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace evomcts::gp {

std::vector<int> select_by_tournament(std::span<const double> fitness, int size, int winners,
                                      int count, Random random) {
  const auto population = static_cast<int>(fitness.size());
  size = std::min(size, population);
  winners = std::min(winners, size);
  if (winners < 1 && count > 0) throw std::invalid_argument("a tournament needs a winner");

  std::vector<int> order(population);
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> parents;
  while (std::ssize(parents) < count) {
    for (int i = 0; i < size; ++i) std::swap(order[i], order[i + random.below(population - i)]);
    // The entrants are in random order, and the first of equals wins.
    for (auto place = order.begin(); place != order.begin() + winners; ++place) {
      const auto best = std::min_element(place, order.begin() + size, [&](int a, int b) {
        return fitter(fitness[a], fitness[b]);
      });
      std::rotate(place, best, best + 1);
      parents.push_back(*place);
    }
  }
  parents.resize(count);
  return parents;
}

}  // namespace evomcts::gp
