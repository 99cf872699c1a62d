#include "base/stats/tally.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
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

void Tally::add_apart(std::array<double, 2> results, std::array<double, 2> scores) {
  const auto [own, other] = results;
  for (int game = 0; game < 2; ++game) {
    count_game(*this, own, other);
    final_scores[game] += scores[game];
    final_squares[game] += scores[game] * scores[game];
  }
  ++rotations[{2, 2 * own, 2 * other, own + other, true}];
}

Tally& Tally::operator+=(const Tally& other) {
  for (std::size_t i = 0; i < final_scores.size(); ++i) {
    final_scores[i] += other.final_scores[i];
    final_squares[i] += other.final_squares[i];
  }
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
  std::ranges::reverse(other.final_scores);
  std::ranges::reverse(other.final_squares);
  other.rotations.clear();
  for (const auto& [rotation, count] : rotations) {
    other.rotations[{rotation.games, rotation.other, rotation.own, rotation.fair,
                     rotation.is_apart}] = count;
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
      .share(is_apart() ? 0.5 : even_score(*this), deviate());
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
  if (!is_apart())
    return evidence_of(*this, [](const Rotation& one) { return one.own + one.other; });
  double squares = 0;
  for (const auto& [pair, count] : rotations)
    squares += count * (pair.own - pair.other) * (pair.own - pair.other);
  const double usual = std::max(kRounding, std::sqrt(2 * squares / games()));
  Evidence evidence;
  for (const auto& [pair, count] : rotations)
    evidence.add(1 + (pair.own - pair.other) / usual, 2, weight() * count);
  return evidence;
}

Estimate Tally::lead() const {
  if (!is_apart()) return times_fair_share();
  const auto [value, low, high] = head_to_head().share(0.5, deviate());
  return {2 * value, 2 * low, 2 * high};
}

Estimate Tally::final_score() const {
  const double count = std::max(1, games() / 2);
  const double mean = final_scores[0] / count;
  const double variance = std::max(0.0, final_squares[0] / count - mean * mean);
  const double margin = deviate() * std::sqrt(variance / (weight() * count));
  return {mean, std::max(0.0, mean - margin), mean + margin};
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

std::string describe_results(const Tally& tally) {
  std::string text = "a mean result of " + to_string(tally.score());
  if (tally.final_scores == std::array<double, 2>{}) return text;
  const auto [mean, low, high] = tally.final_score();
  return text + fmt::format(", and a mean score of {0:.{3}f} ({1:.{3}f} to {2:.{3}f})", mean, low,
                            high, mean < 1000 ? 2 : 0);
}

}  // namespace evomcts
