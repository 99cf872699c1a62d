#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace evomcts::learning {

/// Weighted least squares that takes its columns one at a time, each the one that explains the most
/// of what is left (forward selection, by Gram-Schmidt). Candidates count from 0 as they are
/// offered.
class Stepwise {
 public:
  Stepwise(std::span<const float> targets, std::span<const float> weights);

  /// Calls column(i) for each i below the count, from any threads.
  void offer(std::size_t count, const std::function<std::vector<float>(std::size_t)>& column);
  /// Nothing if no candidate explains anything more.
  [[nodiscard]] std::optional<std::size_t> best() const;
  void choose(std::size_t candidate);
  /// In their order, but for those that the earlier ones all but account for.
  void choose_all();

  /// The chosen candidates in order, each with its factor in the best fit.
  [[nodiscard]] std::vector<std::pair<std::size_t, double>> factors(double ridge = 0) const;
  /// What that fit makes of each target.
  [[nodiscard]] std::vector<float> fitted(double ridge = 0) const;
  /// The column less its own best fit by the chosen ones; all 0 if they all but account for it.
  [[nodiscard]] std::vector<float> unexplained(std::vector<float> column) const;

 private:
  struct Regressor {
    /// The weighted column, less its share of each of the chosen ones' rests.
    std::vector<float> rest;
    std::vector<double> shares;
    double first_square = 0;
    double square = 0;
    double with_targets = 0;

    /// If no more than the share `ridge` of its square is news, that counts at most half.
    [[nodiscard]] double factor(double ridge) const {
      return with_targets / (square + ridge * first_square);
    }
    /// A column that the chosen ones all but account for would get a wild factor.
    [[nodiscard]] bool is_news() const { return square > 1e-3 * first_square; }
  };

  [[nodiscard]] Regressor regressor_of(std::vector<float> column) const;
  void take_out(const Regressor& chosen, Regressor& candidate) const;

  std::vector<float> roots_of_weights_;
  std::vector<float> targets_;
  std::vector<Regressor> candidates_;
  std::vector<std::size_t> chosen_;
};

}  // namespace evomcts::learning
