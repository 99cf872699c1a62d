#include "arena/tournament/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arena/json.hpp"
#include "base/stats/ratings.hpp"
#include "base/stats/wilcoxon.hpp"

namespace evomcts {
namespace {

Json pairings_json(const TournamentPlan& plan, const TournamentResults& results) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < plan.pairings.size(); ++i) {
    const MatchResult& result = results.pairings[i];
    const std::string& one = plan.names[plan.pairings[i].entrants[0]];
    const std::string& other = plan.names[plan.pairings[i].entrants[1]];
    Json row{{"player", one}, {"opponent", other}, {"game", plan.pairings[i].game}};
    row.update(to_json(result.tally));
    const bool two_sided =
        result.by_seat[0].games() + result.by_seat[1].games() == result.tally.games();
    if (two_sided) {
      row.update({{"margin", result.mean_margin()}, {"wilcoxon_p", wilcoxon_p(result.margins)}});
    }
    row["verdict"] = verdict(result.tally, one, other, result.efforts);
    for (int seat = 0; two_sided && seat < 2; ++seat) {
      row[seat == 0 ? "moving_first" : "moving_second"] = to_json(result.by_seat[seat]);
    }
    row.update(context_json(result.tally));
    rows.push_back(std::move(row));
  }
  return rows;
}

Json standing_json(const TournamentPlan& plan, const TournamentResults& results, int entrant) {
  const Standing& standing = results.standings[entrant];
  Json row{{"name", plan.names[entrant]}};
  row.update(to_json(standing.tally));
  const bool is_rated = !results.ranking.empty() && !plan.is_apart();
  if (is_rated) {
    row.update({{"elo", standing.elo.value},
                {"elo_low", standing.elo.low},
                {"elo_high", standing.elo.high}});
  }
  if (is_rated && !plan.has_many_seats()) {
    const LeagueRecord& league = standing.league;
    row.update({{"league_points", league.points()},
                {"league_wins", league.wins},
                {"league_draws", league.draws},
                {"league_losses", league.losses},
                {"league_bonus_wins", league.bonus_wins},
                {"league_bonus_losses", league.bonus_losses},
                {"league_difference", league.difference}});
  }
  row.update(to_json(plan.specs[entrant], standing.effort));
  row.update(context_json(standing.tally));
  return row;
}

Json standings_json(const TournamentPlan& plan, const TournamentResults& results) {
  Json rows = Json::array();
  for (int i = 0; i < std::ssize(plan.names); ++i) {
    rows.push_back(standing_json(plan, results, results.ranking.empty() ? i : results.ranking[i]));
  }
  return rows;
}

std::string csv_field(const Json& value) {
  if (!value.is_string()) return value.dump();
  // A spreadsheet would take these for the start of a formula, even in quotes.
  const bool risky = value.get<std::string>().find_first_of("=+-@\t\r") == 0;
  std::string text = risky ? "\"'" : "\"";
  for (const char letter : value.get<std::string>()) text.append(letter == '"' ? 2 : 1, letter);
  return text + '"';
}

/// The columns are the plain fields that all rows have.
std::string to_csv(const Json& rows) {
  std::vector<std::string> columns;
  for (const auto& field : rows.front().items()) {
    const auto has_it = [&](const Json& row) { return row.contains(field.key()); };
    if (field.value().is_primitive() && std::all_of(rows.begin(), rows.end(), has_it)) {
      columns.push_back(field.key());
    }
  }
  std::string text = fmt::format("{}\n", fmt::join(columns, ","));
  for (const Json& row : rows) {
    for (const std::string& column : columns) {
      text += csv_field(row.at(column)) + (&column == &columns.back() ? '\n' : ',');
    }
  }
  return text;
}

}  // namespace

std::string results_json(const TournamentPlan& plan, const TournamentResults& results) {
  Json cycles = Json::array();
  for (const Cycle& cycle : results.cycles) {
    Json names = Json::array();
    for (const int player : cycle.players) names.push_back(plan.names[player]);
    cycles.push_back({{"players", names}, {"firm", cycle.firm}});
  }
  return to_line(
             {{"verdict", results.verdict},
              {"anchor",
               results.ranking.empty() || plan.is_apart() ? Json() : Json(plan.names[plan.anchor])},
              {"players", standings_json(plan, results)},
              {"pairings", pairings_json(plan, results)},
              {"cycles", cycles},
              {"many_seats", plan.has_many_seats()}}) +
         "\n";
}

std::string pairings_csv(const TournamentPlan& plan, const TournamentResults& results) {
  return to_csv(pairings_json(plan, results));
}

std::string standings_csv(const TournamentPlan& plan, const TournamentResults& results) {
  return to_csv(standings_json(plan, results));
}

}  // namespace evomcts
