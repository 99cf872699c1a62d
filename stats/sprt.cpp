#include "stats/sprt.hpp"

#include <fmt/format.h>

#include "base/math.hpp"
#include "stats/ratings.hpp"

namespace evomcts {

double Sprt::llr(const Tally& tally) const {
  // Padding keeps a lucky start from passing for a low variance.
  const Tally more = tally.padded();
  const double variance = more.scatter(more.points() / more.games()) / more.games();
  const double low = expected_score(elo0);
  const double high = expected_score(elo1);
  return (high - low) * (tally.points() - tally.games() * (low + high) / 2) / variance;
}

double Sprt::lower() const { return portable::log(beta / (1 - alpha)); }
double Sprt::upper() const { return portable::log((1 - beta) / alpha); }

Sprt::Verdict Sprt::verdict(const Tally& tally) const {
  const double ratio = llr(tally);
  if (ratio >= upper()) return Verdict::H1;
  return ratio <= lower() ? Verdict::H0 : Verdict::Open;
}

std::string Sprt::describe(const Tally& tally, std::string_view player) const {
  const std::string figures = fmt::format("(log-likelihood ratio {:.2f}, bounds {:.2f} and {:.2f})",
                                          llr(tally), lower(), upper());
  if (verdict(tally) == Verdict::Open) {
    return fmt::format("SPRT: the limit of {} games left it open {}.", tally.games(), figures);
  }
  const bool h1 = verdict(tally) == Verdict::H1;
  return fmt::format(
      "SPRT accepts H{:d}: the lead of {} is {} Elo {}, rather than {} {} {}.\n"
      "A test that stops itself biases the score and its interval; measure those on other games.",
      h1, player, h1 ? elo1 : elo0, h1 ? "or more" : "or less", h1 ? elo0 : elo1,
      h1 ? "or less" : "or more", figures);
}

}  // namespace evomcts
