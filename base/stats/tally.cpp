#include "base/stats/tally.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace evomcts {
namespace {

int halves(double points) { return static_cast<int>(2 * points); }

void count_game(Tally& tally, double own, double other) {
  ++(own > other ? tally.wins : own < other ? tally.losses : tally.draws);
}

/// The player's points in each sample, out of its games or of out_of(rotation).
Evidence evidence_of(const Tally& tally, const auto& out_of) {
  const double weight = tally.weight();
  Evidence evidence;
  for (int i = 0; i < std::ssize(tally.pairs); ++i)
    evidence.add(i / 2.0, 2, weight * tally.pairs[i]);
  for (int i = 0; i < std::ssize(tally.singles); ++i) {
    evidence.add(i / 2.0, 1, weight * tally.singles[i]);
  }
  for (const auto& [rotation, count] : tally.rotations) {
    evidence.add(rotation.own, out_of(rotation), weight * count);
  }
  if (evidence.total() > 0 || !tally.rotations.empty()) return evidence;
  // A tally that was written down as three counts.
  evidence.add(1, 1, tally.wins);
  evidence.add(0.5, 1, tally.draws);
  evidence.add(0, 1, tally.losses);
  return evidence;
}

/// Where no seat ever gets anything, or every seat all, an interval still needs a width.
double even_score(const Tally& tally) { return std::clamp(tally.fair_share(), 0.01, 0.99); }

}  // namespace

void Tally::add_pair(double points, double return_points) {
  count_game(*this, points, 0.5);
  count_game(*this, return_points, 0.5);
  ++pairs.at(halves(points + return_points));
}

void Tally::add_single(double points) {
  count_game(*this, points, 0.5);
  ++singles.at(halves(points));
}

void Tally::add_rotation(std::span<const std::span<const float>> results) {
  const int games = std::ssize(results);
  const int seats = std::ssize(results.front());
  double own = 0;
  double all = 0;
  for (int game = 0; game < games; ++game) {
    const double result = results[game][game];
    const double sum = std::accumulate(results[game].begin(), results[game].end(), 0.0);
    count_game(*this, seats * result, sum);
    own += result;
    all += sum;
  }
  ++rotations[{games, own, (all - own) / (seats - 1), all / seats}];
}

Tally& Tally::operator+=(const Tally& other) {
  wins += other.wins;
  draws += other.draws;
  losses += other.losses;
  repeats += other.repeats;
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] += other.pairs[i];
  for (std::size_t i = 0; i < singles.size(); ++i) singles[i] += other.singles[i];
  for (const auto& [rotation, count] : other.rotations) rotations[rotation] += count;
  return *this;
}

Tally Tally::reversed() const {
  Tally other = *this;
  std::swap(other.wins, other.losses);
  std::ranges::reverse(other.pairs);
  std::ranges::reverse(other.singles);
  other.rotations.clear();
  for (const auto& [rotation, count] : rotations) {
    other.rotations[{rotation.games, rotation.other, rotation.own, rotation.fair}] = count;
  }
  return other;
}

Tally Tally::padded() const {
  Tally more = *this;
  more.add_pair(0, 0);
  more.add_pair(1, 1);
  return more;
}

Estimate Tally::score() const {
  return evidence_of(*this, [](const Rotation& one) { return one.games; })
      .share(even_score(*this), deviate());
}

double Tally::fair_share() const {
  if (rotations.empty()) return 0.5;
  double sum = 0;
  int two_sided = games();
  for (const auto& [rotation, count] : rotations) {
    sum += count * rotation.fair;
    two_sided -= count * rotation.games;
  }
  return (sum + two_sided / 2.0) / games();
}

Estimate Tally::times_fair_share() const {
  // A deal on which all seats do well counts as more games, so its luck drops out.
  const double even = even_score(*this);
  const auto [value, low, high] = evidence_of(*this, [&](const Rotation& one) {
                                    return one.fair / even;
                                  }).share(even, deviate());
  return {value / even, low / even, high / even};
}

Evidence Tally::head_to_head() const {
  return evidence_of(*this, [](const Rotation& one) { return one.own + one.other; });
}

double Tally::deviate() const {
  if (rotations.empty()) return kZ95;
  // A hundred games may be only a dozen rotations, whose variance is itself uncertain. This is the
  // first term of Student's and Bessel's corrections, with the padding as two more samples.
  double samples = std::accumulate(pairs.begin(), pairs.end(), 0.0);
  for (const auto& [rotation, count] : rotations) samples += count;
  return kZ95 * (1 + (kZ95 * kZ95 + 3) / 4 / (weight() * samples + 2));
}

std::string to_string(const Estimate& score) {
  return fmt::format("{:.3f} (95% interval {:.3f} to {:.3f})", score.value, score.low, score.high);
}

}  // namespace evomcts
