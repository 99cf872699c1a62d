#include "arena/tournament/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace evomcts {
namespace {

std::string leader_verdict(const TournamentPlan& plan, const TournamentResults& results) {
  const int best = results.ranking[0];
  const int second = results.ranking[1];
  // Anchored at the runner-up, the interval is that of the lead itself.
  const Estimate lead = fit_ratings(results.table, second)[best];
  if (lead.value < 0.05) {
    return fmt::format("{} and {} are level at the top.", plan.names[best], plan.names[second]);
  }
  return fmt::format("{} is ahead, by {:.0f} Elo ({:.0f} to {:.0f}) over {}{}.", plan.names[best],
                     lead.value, lead.low, lead.high, plan.names[second],
                     lead.low > 0 ? "" : ", which these games cannot tell from luck");
}

}  // namespace

TournamentResults::TournamentResults(const TournamentPlan& plan,
                                     std::vector<MatchResult> by_pairing)
    : pairings(std::move(by_pairing)),
      standings(plan.names.size()),
      table(plan.names.size(), std::vector<Tally>(plan.names.size())) {
  for (std::size_t i = 0; i < pairings.size(); ++i) {
    const MatchResult& result = pairings[i];
    const auto [one, other] = plan.pairings[i].entrants;
    table[one][other] += result.tally;
    table[other][one] += result.tally.reversed();
    standings[one].tally += result.tally;
    standings[other].tally += result.tally.reversed();
    standings[one].effort += result.efforts[0];
    standings[other].effort += result.efforts[1];
    for (int seat = 0; seat < 2; ++seat) {
      standings[one].league.add_match(result.by_seat[seat], result.margin_by_seat[seat]);
      standings[other].league.add_match(result.by_seat[seat].reversed(),
                                        -result.margin_by_seat[seat]);
    }
  }
  if (plan.format == TournamentPlan::Format::Matches) {
    const auto count = [&](auto test) {
      return std::ranges::count_if(pairings, test,
                                   [](const MatchResult& r) { return r.tally.score(); });
    };
    verdict = fmt::format(
        "Of {} matches, the player is the stronger in {} and the opponent in {}; luck could "
        "explain "
        "any others.",
        pairings.size(), count([](Estimate score) { return score.low > 0.5; }),
        count([](Estimate score) { return score.high < 0.5; }));
    return;
  }

  const std::vector<Estimate> ratings = fit_ratings(table, plan.anchor);
  for (std::size_t i = 0; i < ratings.size(); ++i) standings[i].elo = ratings[i];
  ranking.resize(ratings.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  std::ranges::stable_sort(ranking, std::greater(), [&](int i) { return ratings[i].value; });
  cycles = find_cycles(table);
  verdict = leader_verdict(plan, *this);
}

}  // namespace evomcts
