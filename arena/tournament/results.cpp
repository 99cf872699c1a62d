#include "arena/tournament/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace evomcts {
namespace {

int wins_by_forfeit(const TournamentPlan& plan, const TournamentResults& results, int entrant) {
  int wins = 0;
  for (std::size_t i = 0; i < plan.pairings.size(); ++i) {
    for (const int side : {0, 1}) {
      if (plan.pairings[i].entrants[side] != entrant) continue;
      wins += forfeited(results.pairings[i].efforts[1 - side]);
    }
  }
  return wins;
}

/// The forfeits and repeats that any verdict must own up to.
std::string reservations(const TournamentPlan& plan, const TournamentResults& results) {
  std::string text;
  for (std::size_t i = 0; i < plan.names.size(); ++i) {
    const Standing& standing = results.standings[i];
    text += forfeits_note(plan.names[i], standing.effort, standing.tally.games());
  }
  Tally all;
  for (const MatchResult& pairing : results.pairings) all += pairing.tally;
  return text + repeats_note(all.repeats, all.games());
}

std::string leader_verdict(const TournamentPlan& plan, const TournamentResults& results,
                           std::span<const Round> rounds) {
  const int best = results.ranking[0];
  const int second = results.ranking[1];
  const int gifts = wins_by_forfeit(plan, results, best);
  if (gifts > 0 && gifts >= results.standings[best].tally.wins) {
    return fmt::format("Every win of {}, which comes first, is a forfeit by its opponent.",
                       plan.names[best]);
  }
  // Anchored at the runner-up, the interval is that of the lead itself.
  const Estimate lead = fit_ratings(results.table, second, rounds)[best];
  if (lead.value < 0.05) {
    return fmt::format("{} and {} are level at the top.", plan.names[best], plan.names[second]);
  }
  return fmt::format("{} is ahead, by {:.0f} Elo ({:.0f} to {:.0f}) over {}{}.", plan.names[best],
                     lead.value, lead.low, lead.high, plan.names[second],
                     lead.low > 0 ? "" : ", which these games cannot tell from luck");
}

}  // namespace

TournamentResults::TournamentResults(const TournamentPlan& plan,
                                     std::vector<MatchResult> by_pairing,
                                     std::span<const Round> rounds)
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
                                   [](const MatchResult& r) { return r.tally.lead(); });
    };
    verdict = fmt::format(
        "Of {} matches, the player is the stronger in {} and the opponent in {}; luck could "
        "explain any others.{}",
        pairings.size(), count([](Estimate lead) { return lead.low > 1; }),
        count([](Estimate lead) { return lead.high < 1; }), reservations(plan, *this));
    return;
  }

  ranking.resize(standings.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  if (plan.is_apart()) {
    std::ranges::stable_sort(ranking, std::greater(),
                             [&](int i) { return standings[i].tally.score().value; });
    verdict = fmt::format("{} comes first, with {}.{}", plan.names[ranking[0]],
                          describe_results(standings[ranking[0]].tally), reservations(plan, *this));
    return;
  }
  const std::vector<Estimate> ratings = fit_ratings(table, plan.anchor, rounds);
  for (std::size_t i = 0; i < ratings.size(); ++i) standings[i].elo = ratings[i];
  std::ranges::stable_sort(ranking, std::greater(), [&](int i) { return ratings[i].value; });
  cycles = find_cycles(table);
  verdict = leader_verdict(plan, *this, rounds) + reservations(plan, *this);
}

}  // namespace evomcts
