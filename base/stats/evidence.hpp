#pragma once

#include <map>

namespace evomcts {

/// A figure with its 95% interval.
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// The standard normal deviate of a two-sided 95% interval.
inline constexpr double kZ95 = 1.959963984540054;

/// Shares that differ by less than this are equal but for the rounding of their sums.
inline constexpr double kRounding = 1e-9;

/// Independent samples of a share, each so many points out of so many. Intervals, ratings and the
/// sequential test all start from this.
class Evidence {
 public:
  /// `weight` is how many such samples there are, and need not be whole.
  void add(double points, double out_of, double weight);

  [[nodiscard]] double points() const;
  /// What the points are out of.
  [[nodiscard]] double total() const;
  /// The sum over the samples of (points - out_of * expected)^2.
  [[nodiscard]] double scatter(double expected) const;

  /// With four more games, in won and lost pairs, whose mean is `even`. That is what Agresti &
  /// Coull do for proportions, and it keeps a lucky start from passing for a low variance.
  [[nodiscard]] Evidence padded(double even = 0.5) const;
  /// Points over total, with the normal interval of the padded samples, which has a width even
  /// after a clean sweep.
  [[nodiscard]] Estimate share(double even = 0.5, double deviate = kZ95) const;

 private:
  struct Sample {
    double points;
    double out_of;

    /// Sums are taken in this order, so they do not depend on the order of the games.
    bool operator<(const Sample& other) const {
      return out_of != other.out_of ? out_of > other.out_of : points < other.points;
    }
  };

  std::map<Sample, double> weights_;
};

}  // namespace evomcts
