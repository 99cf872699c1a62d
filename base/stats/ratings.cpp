#include "base/stats/ratings.hpp"

// uBLAS's own checks do not compile as C++20.
#define BOOST_UBLAS_NDEBUG

#include <algorithm>
#include <boost/numeric/ublas/lu.hpp>
#include <cmath>
#include <numbers>

#include "base/math.hpp"

namespace evomcts {
namespace {

namespace ublas = boost::numeric::ublas;
// On std::vector, because the own storage of uBLAS 1.74 does not compile as C++20.
using Matrix = ublas::matrix<double, ublas::row_major, std::vector<double>>;
using Vector = ublas::vector<double, std::vector<double>>;

constexpr double kEloPerLogit = 400 / std::numbers::ln10;
constexpr double kPaddingGames = 8;

double logistic(double logit) { return 1 / (1 + portable::exp(-logit)); }

/// The log-likelihood's gradient, its negative Hessian and the gradient's variance.
struct Derivatives {
  Vector gradient;
  Matrix information;
  Matrix variance;
};

Derivatives derivatives(const CrossTable& table, const Vector& logits, std::size_t anchor) {
  const std::size_t count = table.size();
  const auto share = [&](std::size_t player) {
    return 0.5 / std::ranges::count_if(table[player], [](const Tally& t) { return t.games() > 0; });
  };
  Derivatives at{Vector(count, 0), Matrix(count, count, 0), Matrix(count, count, 0)};
  for (std::size_t one = 0; one < count; ++one) {
    if (one == anchor) {
      at.information(one, one) = 1;
      continue;
    }
    for (std::size_t other = 0; other < count; ++other) {
      if (table[one][other].games() == 0) continue;
      const Evidence results = table[one][other].head_to_head();
      const double virtual_games = share(one) + share(other);
      const double games = results.total() + virtual_games;
      const double p = logistic(logits(one) - logits(other));
      const double information = games * p * (1 - p);
      // A few games that agree show too little scatter, so that of some ordinary games is added.
      const double padding = kPaddingGames * p * (1 - p) + (p * p + (1 - p) * (1 - p)) / 2;
      const double variance = results.scatter(p) + virtual_games * padding;
      at.gradient(one) += results.points() + virtual_games / 2 - games * p;
      at.information(one, one) += information;
      at.variance(one, one) += variance;
      if (other == anchor) continue;
      at.information(one, other) -= information;
      at.variance(one, other) -= variance;
    }
  }
  return at;
}

/// The gradient's variance, if only whole rounds are independent.
Matrix variance_over(std::span<const Round> rounds, const CrossTable& table, const Vector& logits,
                     std::size_t anchor) {
  Matrix variance(table.size(), table.size(), 0);
  for (const Round& round : rounds) {
    Vector gradient(table.size(), 0);
    for (const auto& [one, other, points, total] : round) {
      const double surprise =
          table[one][other].weight() * (points - total * logistic(logits(one) - logits(other)));
      gradient(one) += surprise;
      gradient(other) -= surprise;
    }
    gradient(anchor) = 0;
    variance += ublas::outer_prod(gradient, gradient);
  }
  return variance;
}

/// Wilson's lower bound, corrected for continuity, after as many games as give a logit that
/// variance.
double lowest_logit(double logit, double variance, double deviate) {
  if (variance == 0) return logit;
  const double all_wins = 1 / (variance * logistic(-logit));
  const double correction = std::min(1.0, all_wins) / 2;
  const double wins = all_wins - correction;
  const double losses = 1 / (variance * logistic(logit)) + correction;
  const double square = deviate * deviate;
  const double margin = deviate * std::sqrt(wins * losses / (wins + losses) + square / 4);
  return portable::log((wins + square / 2 - margin) / (losses + square / 2 + margin));
}

Matrix inverse(Matrix matrix) {
  ublas::permutation_matrix<std::size_t, std::vector<std::size_t>> pivots(matrix.size1());
  Matrix result = ublas::identity_matrix<double>(matrix.size1());
  if (ublas::lu_factorize(matrix, pivots) != 0) {
    throw std::invalid_argument("some players are not linked to the anchor by games");
  }
  ublas::lu_substitute(matrix, pivots, result);
  return result;
}

}  // namespace

double expected_score(double elo) { return logistic(elo / kEloPerLogit); }

std::vector<Estimate> fit_ratings(const CrossTable& table, int anchor,
                                  std::span<const Round> rounds) {
  Vector logits(table.size(), 0);
  Derivatives at = derivatives(table, logits, anchor);
  // Newton's method, in steps of at most one logit.
  for (int steps = 0; steps < 200; ++steps) {
    const Vector step = ublas::prod(inverse(at.information), at.gradient);
    logits += step / std::max(1.0, ublas::norm_inf(step));
    at = derivatives(table, logits, anchor);
    if (ublas::norm_inf(step) < 1e-10) break;
  }

  const Matrix bread = inverse(at.information);
  const auto sandwich = [&](const Matrix& variance) -> Matrix {
    return ublas::prod(Matrix(ublas::prod(bread, variance)), bread);
  };
  const Matrix by_samples = sandwich(at.variance);
  const Matrix by_rounds = sandwich(variance_over(rounds, table, logits, anchor));
  std::vector<Estimate> ratings;
  for (std::size_t i = 0; i < table.size(); ++i) {
    Tally all;
    for (const Tally& tally : table[i]) all += tally;
    const double variance = std::max(by_samples(i, i), by_rounds(i, i));
    ratings.push_back({kEloPerLogit * logits(i),
                       kEloPerLogit * lowest_logit(logits(i), variance, all.deviate()),
                       0 - kEloPerLogit * lowest_logit(-logits(i), variance, all.deviate())});
  }
  return ratings;
}

}  // namespace evomcts
