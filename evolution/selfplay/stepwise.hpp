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

  /// The chosen candidates in order, each with its factor in the best fit.
  [[nodiscard]] std::vector<std::pair<std::size_t, double>> factors() const;

 private:
  struct Regressor {
    /// The weighted column, less its share of each of the chosen ones' rests.
    std::vector<float> rest;
    std::vector<double> shares;
    double first_square = 0;
    double square = 0;
    double with_targets = 0;
  };

  void take_out(const Regressor& chosen, Regressor& candidate) const;

  std::vector<float> roots_of_weights_;
  std::vector<float> targets_;
  std::vector<Regressor> candidates_;
  std::vector<std::size_t> chosen_;
};

}  // namespace evomcts::learning
