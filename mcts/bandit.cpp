#include "mcts/bandit.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/math.hpp"

namespace evomcts::mcts {
namespace {

/// The part of the standard normal distribution that lies above some point.
struct Tail {
  double share;
  double mean;
  double variance;
};

/// Below this, the rewards count as all the same.
constexpr double kLeastVariance = 1e-8;

constexpr double kFarthestTail = 5;
constexpr int kTailsAUnit = 16;

constexpr auto kTails = [] {
  const auto density = [](double x) {
    return portable::exp(-x * x / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
  };
  constexpr double kStep = 1.0 / kTailsAUnit;
  std::array<Tail, 2 * static_cast<int>(kFarthestTail) * kTailsAUnit + 2> tails{};
  double share = 0;
  // Simpson's rule, from so far out that nothing lies beyond.
  for (int i = 2 * std::ssize(tails); i >= 0; --i) {
    const double x = i * kStep - kFarthestTail;
    share += kStep / 6 * (density(x) + 4 * density(x + kStep / 2) + density(x + kStep));
    if (i >= std::ssize(tails)) continue;
    const double mean = density(x) / share;
    tails[i] = {share, mean, 1 - mean * (mean - x)};
  }
  return tails;
}();

Tail tail_above(double x) {
  const double place = (std::clamp(x, -kFarthestTail, kFarthestTail) + kFarthestTail) * kTailsAUnit;
  const int below = static_cast<int>(place);
  const auto between = [&](double Tail::* part) {
    return kTails[below].*part + (place - below) * (kTails[below + 1].*part - kTails[below].*part);
  };
  return {between(&Tail::share), between(&Tail::mean), between(&Tail::variance)};
}

/// The mean of the highest `share` of the distribution.
double mean_of_top(double share) {
  const auto* next = std::ranges::partition_point(
      kTails.begin() + 1, kTails.end() - 1, [&](const Tail& tail) { return tail.share > share; });
  const Tail& last = next[-1];
  return last.mean + (next->mean - last.mean) * (last.share - share) / (last.share - next->share);
}

struct Elimination {
  double pulls;
  double gain;
};

/// Pulls all arms, doubles the pulls of those whose score is above the bar, and so on until one is
/// left. What their means say of the arms that are left is taken to stay normal.
Elimination eliminate(const Bandit& bandit, const AtDoublings& bonus, double bar) {
  const double ratio = bandit.noise * bandit.noise / (bandit.spread * bandit.spread);
  double left = bandit.arms;
  double pulls = 0;
  // Of the estimates of the true means of those left, in spreads.
  double mean = 0;
  double variance = 0;
  double visits = 0;
  // How far an arm's estimate follows its mean, and not the average arm's.
  double trust = 0;
  for (std::size_t i = 0;; ++i) {
    const double more = std::max(1.0, visits);
    visits += more;
    const double news = visits / (visits + ratio) - trust;
    trust += news;

    const double deviation = std::sqrt(variance + news);
    const Tail kept = tail_above((trust * (bar - bonus[i]) / bandit.spread - mean) / deviation);
    // Beyond the budget, it is enough to know that the bar is too low.
    if (left * kept.share <= 1 || pulls > bandit.pulls || i + 1 == bonus.size()) {
      // The last but one drops out some way into the round.
      const double part =
          left * kept.share < 1 ? -portable::log(left) / portable::log(kept.share) : 1;
      return {pulls + part * left * more,
              mean + std::sqrt(variance + part * news) * mean_of_top(1 / left)};
    }
    pulls += left * more;
    left *= kept.share;
    mean += deviation * kept.mean;
    variance = (variance + news) * kept.variance;
  }
}

}  // namespace

double Bandit::gain(const AtDoublings& bonus) const {
  // Always pulling the highest score comes to the same as pulling each arm until its score falls
  // below some bar. That bar is the one at which the pulls run out.
  double low = -noise;
  double high = bonus.front() + 3 * noise;
  Elimination over{4 * pulls, 0};
  Elimination under{arms, 0};
  constexpr int kHalvings = 9;
  for (int i = 0; i < kHalvings; ++i) {
    const double bar = (low + high) / 2;
    const Elimination tried = eliminate(*this, bonus, bar);
    (tried.pulls > pulls ? low : high) = bar;
    (tried.pulls > pulls ? over : under) = tried;
  }
  return under.gain + (over.gain - under.gain) * (pulls - under.pulls) / (over.pulls - under.pulls);
}

void BanditEstimate::add_reward(double reward) {
  constexpr int kRemembered = 256;
  rewards_ = std::min(rewards_ + 1, kRemembered);
  const double share = 1.0 / rewards_;
  const double surprise = reward - mean_;
  mean_ += share * surprise;
  variance_ = (1 - share) * (variance_ + share * surprise * surprise);
}

void BanditEstimate::look_at(std::span<const Node> children) {
  highest_variance_ = std::max(highest_variance_, variance_);
  double tried = 0;
  double visits = 0;
  double squared_visits = 0;
  double sum = 0;
  double squares = 0;
  for (const Node& child : children) {
    tried += child.visits > 0 ? 1 : 0;
    visits += child.visits;
    squared_visits += child.visits * child.visits;
    sum += child.visits * child.mean;
    squares += child.visits * child.mean * child.mean;
  }
  if (tried < 2 || variance_ < kLeastVariance) return;
  // Noise alone would scatter the means by one variance for each but the first.
  latest_ = {(squares - sum * sum / visits) / variance_ - (tried - 1),
             visits - squared_visits / visits};
}

void BanditEstimate::next_search() {
  // The spread changes in the course of a game, so older searches fade.
  constexpr double kKept = 0.6;
  earlier_ = {kKept * earlier_.excess + latest_.excess, kKept * earlier_.weight + latest_.weight};
  latest_ = {};
}

double BanditEstimate::noise() const {
  return variance_ < kLeastVariance ? 0 : std::sqrt(std::max(variance_, highest_variance_));
}

double BanditEstimate::spread() const {
  // Few visits say next to nothing about the spread, so a guess counts as this many.
  constexpr double kGuess = 0.1;
  constexpr double kGuessWeight = 500;
  const double ratio = std::sqrt(std::max(0.0, earlier_.excess + kGuessWeight * kGuess * kGuess) /
                                 (earlier_.weight + kGuessWeight));
  return std::sqrt(variance_) * std::clamp(ratio, kGuess / 2, 5 * kGuess);
}

}  // namespace evomcts::mcts
