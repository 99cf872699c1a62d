#include "stats/tally.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace evomcts {
namespace {

int halves(double points) { return static_cast<int>(2 * points); }

void count_game(Tally& tally, double points) {
  ++(points == 1 ? tally.wins : points == 0 ? tally.losses : tally.draws);
}

}  // namespace

void Tally::add_pair(double points, double return_points) {
  count_game(*this, points);
  count_game(*this, return_points);
  ++pairs.at(halves(points + return_points));
}

void Tally::add_single(double points) {
  count_game(*this, points);
  ++singles.at(halves(points));
}

Tally& Tally::operator+=(const Tally& other) {
  wins += other.wins;
  draws += other.draws;
  losses += other.losses;
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] += other.pairs[i];
  for (std::size_t i = 0; i < singles.size(); ++i) singles[i] += other.singles[i];
  return *this;
}

Tally Tally::reversed() const {
  Tally other = *this;
  std::swap(other.wins, other.losses);
  std::ranges::reverse(other.pairs);
  std::ranges::reverse(other.singles);
  return other;
}

double Tally::scatter(double expected) const {
  double squares = 0;
  const auto add_squares = [&](const auto& counts, int games_each) {
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const double deviation = i / 2.0 - games_each * expected;
      squares += counts[i] * deviation * deviation;
    }
  };
  add_squares(pairs, 2);
  add_squares(singles, 1);
  return squares;
}

Tally Tally::padded() const {
  Tally more = *this;
  more.add_pair(0, 0);
  more.add_pair(1, 1);
  return more;
}

Estimate Tally::score() const {
  const Tally more = padded();
  const double centre = more.points() / more.games();
  const double margin = kZ95 * std::sqrt(more.scatter(centre)) / more.games();
  const double value = games() > 0 ? points() / games() : centre;
  return {value, std::clamp(centre - margin, 0.0, value), std::clamp(centre + margin, value, 1.0)};
}

std::string to_string(const Estimate& score) {
  return fmt::format("{:.3f} (95% interval {:.3f} to {:.3f})", score.value, score.low, score.high);
}

}  // namespace evomcts
