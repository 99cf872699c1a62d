#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/stats/tally.hpp"

namespace evomcts {

/// Wald's sequential probability ratio test between two leads in logistic Elo, as fit_ratings()
/// has it. The points of a pair or rotation are taken as normal, with the variance that they show.
struct Sprt {
  enum class Verdict : std::uint8_t { Open, H0, H1 };

  double elo0 = 0;
  double elo1 = 20;
  double alpha = 0.05;
  double beta = 0.05;

  /// The log-likelihood ratio of H1 to H0, and the bounds at which it decides.
  [[nodiscard]] double llr(const Tally& tally) const;
  [[nodiscard]] double lower() const;
  [[nodiscard]] double upper() const;

  [[nodiscard]] Verdict verdict(const Tally& tally) const;
  /// `at_limit` if the match has had all its games.
  [[nodiscard]] std::string describe(const Tally& tally, std::string_view player,
                                     bool at_limit = true) const;
};

}  // namespace evomcts
