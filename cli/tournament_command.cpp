#include <fmt/format.h>

#include <algorithm>

#include "arena/tournament/report.hpp"
#include "arena/tournament/tournament.hpp"
#include "base/error.hpp"
#include "base/stats/wilcoxon.hpp"
#include "base/terminal.hpp"
#include "cli/configs.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"

namespace evomcts::cli {
namespace {

std::string estimate_text(const Estimate& figure) {
  return fmt::format("{:.3f} ({:.3f} to {:.3f})", figure.value, figure.low, figure.high);
}

std::string record_text(int wins, int draws, int losses) {
  return fmt::format("{}-{}-{}", wins, draws, losses);
}

void print_pairings(const TournamentPlan& plan, const TournamentResults& results) {
  const bool shares = std::ranges::any_of(
      results.pairings, [](const MatchResult& result) { return !result.tally.rotations.empty(); });
  const bool repeats = std::ranges::any_of(
      results.pairings, [](const MatchResult& result) { return result.tally.repeats > 0; });
  Rows rows{{"player", "opponent", "game", "W-D-L", "score (95%)", shares ? "fair share" : "margin",
             shares ? "times that (95%)" : "Wilcoxon p", repeats ? "repeats" : ""}};
  for (std::size_t i = 0; i < plan.pairings.size(); ++i) {
    const MatchResult& result = results.pairings[i];
    const Tally& tally = result.tally;
    const auto [one, other] = plan.pairings[i].entrants;
    rows.push_back({plan.names[one], plan.names[other], plan.pairings[i].game,
                    record_text(tally.wins, tally.draws, tally.losses),
                    estimate_text(tally.score()),
                    shares ? fmt::format("{:.3f}", tally.fair_share())
                           : fmt::format("{:+.2f}", result.mean_margin()),
                    shares ? estimate_text(tally.times_fair_share())
                           : fmt::format("{:.2g}", wilcoxon_p(result.margins)),
                    repeats ? std::to_string(tally.repeats) : ""});
  }
  fmt::print(
      "Pairings{}\n{}\n",
      plan.has_many_seats() ? ": the player in one seat, the opponent in all the others" : "",
      table(rows, 3));
}

void print_standings(const TournamentPlan& plan, const TournamentResults& results) {
  Rows rows{{"", "player", "games", "W-D-L", "score (95%)", "Elo (95%)"}};
  for (const int entrant : results.ranking) {
    const auto& [tally, elo, league, effort] = results.standings[entrant];
    rows.push_back(
        {std::to_string(rows.size()), plan.names[entrant], std::to_string(tally.games()),
         record_text(tally.wins, tally.draws, tally.losses), estimate_text(tally.score()),
         entrant == plan.anchor
             ? "0 (anchor)"
             : fmt::format("{:+.0f} ({:+.0f} to {:+.0f})", elo.value, elo.low, elo.high)});
  }
  // Most of a player's games are then as the crowd around another, which neither wins nor loses.
  if (plan.has_many_seats()) {
    for (auto& row : rows) row.erase(row.begin() + 3);
  }
  for (std::size_t i = 0; plan.is_apart() && i < rows.size(); ++i) {
    rows[i].back() =
        i == 0 ? "mean score"
               : fmt::format("{:.6g}",
                             results.standings[results.ranking[i - 1]].tally.final_score().value);
  }
  if (plan.is_apart()) rows[0][4] = "mean result (95%)";
  fmt::print("Standings\n{}\n", table(rows, 2));
}

void print_cross_table(const TournamentPlan& plan, const TournamentResults& results) {
  // With more than two seats, results.table also holds the games in which the column sat alone.
  CrossTable scores = results.table;
  for (std::size_t i = 0; plan.has_many_seats() && i < plan.pairings.size(); ++i) {
    const auto [one, other] = plan.pairings[i].entrants;
    scores[one][other] = results.pairings[i].tally;
  }
  Rows rows{{"", ""}};
  for (const int one : results.ranking) {
    rows.front().push_back(std::to_string(rows.size()));
    std::vector row{rows.front().back(), plan.names[one]};
    for (const int other : results.ranking) {
      row.push_back(one == other ? "-" : fmt::format("{:.2f}", scores[one][other].score().value));
    }
    rows.push_back(std::move(row));
  }
  fmt::print("Cross table: the row's score against the column\n{}\n", table(rows, 2));
}

void print_league(const TournamentPlan& plan, const TournamentResults& results) {
  std::vector<int> order = results.ranking;
  std::ranges::stable_sort(order, std::greater(), [&](int entrant) {
    return results.standings[entrant].league.standing();
  });
  Rows rows{{"player", "points", "W-D-L", "wide wins", "narrow losses", "difference"}};
  for (const int entrant : order) {
    const LeagueRecord& league = results.standings[entrant].league;
    rows.push_back({plan.names[entrant], std::to_string(league.points()),
                    record_text(league.wins, league.draws, league.losses),
                    std::to_string(league.bonus_wins), std::to_string(league.bonus_losses),
                    fmt::format("{:+.2f}", league.difference)});
  }
  fmt::print("League: each seating of a pairing is one match\n{}\n", table(rows, 1));
}

void print_cycles(const TournamentPlan& plan, const TournamentResults& results) {
  fmt::print("Cycles{}\n", results.cycles.empty() ? ": none" : "");
  for (const Cycle& cycle : results.cycles) {
    fmt::print("  ");
    for (const int player : cycle.players) fmt::print("{} beats ", plan.names[player]);
    fmt::print("{}{}\n", plan.names[cycle.players.front()], cycle.firm ? "" : " (may be luck)");
  }
  fmt::print("\n");
}

void print_results(const TournamentPlan& plan, const TournamentResults& results) {
  print_pairings(plan, results);
  std::vector<Effort> efforts;
  efforts.reserve(results.standings.size());
  for (const Standing& standing : results.standings) efforts.push_back(standing.effort);
  fmt::print("Effort\n{}\n", efforts_text(plan.names, efforts));
  if (plan.format == TournamentPlan::Format::RoundRobin && !plan.is_apart()) {
    if (!plan.has_many_seats()) print_league(plan, results);
    print_cross_table(plan, results);
    print_cycles(plan, results);
  }
  if (!results.ranking.empty()) print_standings(plan, results);
  fmt::print("{}\n", results.verdict);
}

}  // namespace

void tournament(const Context& context) {
  namespace fs = std::filesystem;
  const Arguments& arguments = context.arguments;
  const fs::path folder =
      arguments.out.empty() ? "runs" / fs::path(arguments.path).stem() : fs::path(arguments.out);
  std::error_code ignored;
  const TournamentPlan plan(settings_of(context, Shipped::Tournament), context.catalogue,
                            fs::exists(folder / "games.jsonl", ignored));
  for (const auto& [game, book] : plan.books) tell("{}", book.report());
  outlive_terminal();
  tell("Tournament folder: {}\n", folder.string());
  try {
    const TournamentResults results = [&] {
      Progress progress;
      return play_tournament(plan, folder, progress.watching(context.control),
                             arguments.game_files);
    }();
    if (arguments.json) return fmt::print("{}", results_json(plan, results));
    print_results(plan, results);
  } catch (const Interrupted&) {
    tell("Stopped; the finished games are saved. To go on:\n  {} tournament {} --out {}\n",
         shell_word(arguments.program), shell_word(folder / kTournamentFile), shell_word(folder));
    throw;
  }
}

}  // namespace evomcts::cli
