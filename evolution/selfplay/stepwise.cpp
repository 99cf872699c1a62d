#include "evolution/selfplay/stepwise.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace evomcts::learning {
namespace {

/// Several sums side by side, in a fixed order, which a compiler may turn into vector code.
double dot(std::span<const float> one, std::span<const float> other) {
  std::array<float, 16> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= one.size(); i += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane)
      sums[lane] += one[i + lane] * other[i + lane];
  }
  for (; i < one.size(); ++i) sums[0] += one[i] * other[i];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

Stepwise::Stepwise(std::span<const float> targets, std::span<const float> weights) {
  for (std::size_t i = 0; i < targets.size(); ++i) {
    roots_of_weights_.push_back(std::sqrt(weights[i]));
    targets_.push_back(targets[i] * roots_of_weights_[i]);
  }
}

void Stepwise::take_out(const Regressor& chosen, Regressor& candidate) const {
  const auto share = static_cast<float>(dot(candidate.rest, chosen.rest) / chosen.square);
  for (std::size_t i = 0; i < targets_.size(); ++i) candidate.rest[i] -= share * chosen.rest[i];
  candidate.shares.push_back(share);
  candidate.square -= share * (share * chosen.square);
  candidate.with_targets -= share * chosen.with_targets;
}

Stepwise::Regressor Stepwise::regressor_of(std::vector<float> column) const {
  Regressor made{std::move(column), {}};
  for (std::size_t i = 0; i < targets_.size(); ++i) made.rest[i] *= roots_of_weights_[i];
  made.square = made.first_square = dot(made.rest, made.rest);
  made.with_targets = dot(made.rest, targets_);
  for (const std::size_t chosen : chosen_) take_out(candidates_[chosen], made);
  return made;
}

void Stepwise::offer(std::size_t count,
                     const std::function<std::vector<float>(std::size_t)>& column) {
  const std::size_t first = candidates_.size();
  candidates_.resize(first + count);
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t number) {
    candidates_[first + number] = regressor_of(column(number));
  });
}

std::optional<std::size_t> Stepwise::best() const {
  constexpr double kLeastGain = 1e-4;
  std::optional<std::size_t> best;
  double best_gain = kLeastGain * dot(targets_, targets_);
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    const Regressor& candidate = candidates_[i];
    if (!candidate.is_news() || std::ranges::count(chosen_, i) > 0) continue;
    const double gain = candidate.with_targets * candidate.with_targets / candidate.square;
    if (gain > best_gain) best = i, best_gain = gain;
  }
  return best;
}

void Stepwise::choose(std::size_t candidate) {
  chosen_.push_back(candidate);
  tbb::parallel_for(std::size_t{0}, candidates_.size(), [&](std::size_t i) {
    if (std::ranges::count(chosen_, i) == 0) take_out(candidates_[candidate], candidates_[i]);
  });
}

void Stepwise::choose_all() {
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    if (candidates_[i].is_news() && std::ranges::count(chosen_, i) == 0) choose(i);
  }
}

std::vector<float> Stepwise::fitted(double ridge) const {
  std::vector<float> sums(targets_.size());
  for (const std::size_t chosen : chosen_) {
    const Regressor& own = candidates_[chosen];
    const auto factor = static_cast<float>(own.factor(ridge));
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += factor * own.rest[i];
  }
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] /= roots_of_weights_[i];
  return sums;
}

std::vector<float> Stepwise::unexplained(std::vector<float> column) const {
  Regressor made = regressor_of(std::move(column));
  const float kept = made.is_news() ? 1 : 0;
  for (std::size_t i = 0; i < made.rest.size(); ++i) made.rest[i] *= kept / roots_of_weights_[i];
  return std::move(made.rest);
}

std::vector<std::pair<std::size_t, double>> Stepwise::factors(double ridge) const {
  std::vector<std::pair<std::size_t, double>> factors(chosen_.size());
  for (std::size_t i = chosen_.size(); i-- > 0;) {
    const Regressor& own = candidates_[chosen_[i]];
    double factor = own.factor(ridge);
    for (std::size_t later = i + 1; later < chosen_.size(); ++later) {
      factor -= factors[later].second * candidates_[chosen_[later]].shares[i];
    }
    factors[i] = {chosen_[i], factor};
  }
  return factors;
}

}  // namespace evomcts::learning
