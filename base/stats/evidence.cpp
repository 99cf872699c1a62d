#include "base/stats/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace evomcts {

void Evidence::add(double points, double out_of, double weight) {
  if (weight > 0) weights_[{points, out_of}] += weight;
}

double Evidence::points() const {
  double sum = 0;
  for (const auto& [sample, weight] : weights_) sum += weight * sample.points;
  return sum;
}

double Evidence::total() const {
  double sum = 0;
  for (const auto& [sample, weight] : weights_) sum += weight * sample.out_of;
  return sum;
}

double Evidence::scatter(double expected) const {
  double squares = 0;
  for (const auto& [sample, weight] : weights_) {
    const double deviation = sample.points - sample.out_of * expected;
    squares += weight * deviation * deviation;
  }
  return squares;
}

Evidence Evidence::padded(double even) const {
  Evidence more = *this;
  more.add(0, 2, 2 * (1 - even));
  more.add(2, 2, 2 * even);
  return more;
}

Estimate Evidence::share(double even, double deviate) const {
  const Evidence more = padded(even);
  const double centre = more.points() / more.total();
  const double margin = deviate * std::sqrt(more.scatter(centre)) / more.total();
  const double value = total() > 0 ? points() / total() : centre;
  return {value, std::clamp(centre - margin, 0.0, value),
          std::max(std::min(centre + margin, 1.0), value)};
}

}  // namespace evomcts
