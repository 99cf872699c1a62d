#pragma once

#include <vector>

#include "arena/match.hpp"
#include "arena/tournament/plan.hpp"
#include "base/stats/cycles.hpp"
#include "base/stats/league.hpp"

namespace evomcts {

struct Standing {
  Tally tally;
  Estimate elo;
  /// Kept only for two sides.
  LeagueRecord league;
  Effort effort;
};

/// What a tournament found. A list of separate matches has no ratings, ranking or cycles.
struct TournamentResults {
  TournamentResults(const TournamentPlan& plan, std::vector<MatchResult> by_pairing,
                    std::span<const Round> rounds = {});

  std::vector<MatchResult> pairings;
  /// By entrant.
  std::vector<Standing> standings;
  CrossTable table;
  /// Entrants from the highest rating down.
  std::vector<int> ranking;
  std::vector<Cycle> cycles;
  /// Who is ahead, in words.
  std::string verdict;
};

}  // namespace evomcts
