#include "base/stats/sprt.hpp"

#include <fmt/format.h>

#include "base/math.hpp"
#include "base/stats/ratings.hpp"

namespace evomcts {

double Sprt::llr(const Tally& tally) const {
  const Evidence results = tally.head_to_head();
  const Evidence more = results.padded();
  const double variance = more.scatter(more.points() / more.total()) / more.total();
  const double low = expected_score(elo0);
  const double high = expected_score(elo1);
  return (high - low) * (results.points() - results.total() * (low + high) / 2) / variance;
}

double Sprt::lower() const { return portable::log(beta / (1 - alpha)); }
double Sprt::upper() const { return portable::log((1 - beta) / alpha); }

Sprt::Verdict Sprt::verdict(const Tally& tally) const {
  const double ratio = llr(tally);
  if (ratio >= upper()) return Verdict::H1;
  return ratio <= lower() ? Verdict::H0 : Verdict::Open;
}

std::string Sprt::describe(const Tally& tally, std::string_view player, bool at_limit) const {
  const std::string figures = fmt::format("(log-likelihood ratio {:.2f}, bounds {:.2f} and {:.2f})",
                                          llr(tally), lower(), upper());
  if (verdict(tally) == Verdict::Open) {
    return at_limit
               ? fmt::format("SPRT: the limit of {} games left it open {}.", tally.games(), figures)
               : fmt::format("SPRT: still open after {} games {}.", tally.games(), figures);
  }
  const bool h1 = verdict(tally) == Verdict::H1;
  if (tally.is_apart()) {
    return fmt::format(
        "SPRT accepts H{:d}: the lead of {} in mean result is {:.3f} of the usual difference "
        "between two games {} {}.\n"
        "A test that stops itself biases the results; measure those on other games.",
        h1, player, 2 * expected_score(h1 ? elo1 : elo0) - 1, h1 ? "or more" : "or less", figures);
  }
  return fmt::format(
      "SPRT accepts H{:d}: the lead of {} is {} Elo {}, rather than {} {} {}.\n"
      "This is logistic Elo: a lead of 400 means ten times the opponent's points{}.\n"
      "A test that stops itself biases the score and its interval; measure those on other games.",
      h1, player, h1 ? elo1 : elo0, h1 ? "or more" : "or less", h1 ? elo0 : elo1,
      h1 ? "or less" : "or more", figures, tally.rotations.empty() ? "" : ", seat for seat");
}

}  // namespace evomcts
