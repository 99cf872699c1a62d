#include "arena/tournament/tournament.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arena/repeats.hpp"
#include "arena/tournament/ledger.hpp"
#include "arena/tournament/report.hpp"
#include "base/files.hpp"
#include "base/folder_lock.hpp"

namespace evomcts {
namespace {

/// The games of one kind that are still to play.
struct Backlog {
  std::vector<const Player*> players;
  std::vector<Fixture> fixtures;
  /// For each fixture: its series, and its number there.
  std::vector<std::pair<std::size_t, int>> places;

  int number_of(const Player* player) {
    const auto number = std::ranges::find(players, player) - players.begin();
    if (number == std::ssize(players)) players.push_back(player);
    return static_cast<int>(number);
  }
};

Backlog backlog_of(const TournamentPlan& plan, const Ledger& ledger, const std::string& game) {
  Backlog left;
  for (std::size_t i = 0; i < plan.series.size(); ++i) {
    const Series& series = plan.series[i];
    if (series.game != game) continue;
    const int one = left.number_of(series.players[0]);
    const int other = left.number_of(series.players[1]);
    const Rotations rotations{series.seats,  one,         other,           series.starts,
                              series.random, series.book, series.are_apart};
    for (int number = 0; number < series.games; ++number) {
      if (ledger.has(i, number)) continue;
      left.fixtures.push_back(rotations.game(number));
      left.places.emplace_back(i, number);
    }
  }
  return left;
}

std::vector<MatchResult> results_by_pairing(const TournamentPlan& plan, const Ledger& ledger) {
  std::vector<MatchResult> pairings(plan.pairings.size());
  std::vector<Repeats> repeats(plan.pairings.size());
  for (std::size_t i = 0; i < plan.series.size(); ++i) {
    const Series& series = plan.series[i];
    MatchResult& result = pairings[series.pairing];
    const std::vector<GameRecord> games = ledger.games(i);
    for (int first = 0; first < series.games; first += series.rotation()) {
      const int count = std::min(series.rotation(), series.games - first);
      bool is_new = false;
      for (int seat = 0; seat < count; ++seat) {
        is_new = repeats[series.pairing].add(ledger.digest(i, first + seat), seat) || is_new;
      }
      const std::size_t margins = result.margins.size();
      result.add(std::span(games).subspan(first, count));
      // Wilcoxon's test would take a repeated pair for more evidence.
      if (!is_new) result.margins.resize(margins);
    }
    result.tally.repeats = repeats[series.pairing].count();
  }
  return pairings;
}

/// The rotations of all pairings, grouped by the opening that they share.
std::vector<Round> rounds_of(const TournamentPlan& plan, const Ledger& ledger) {
  if (!plan.same_openings) return {};
  std::vector<Round> rounds;
  std::map<std::pair<std::uint64_t, std::size_t>, std::size_t> numbers;
  for (std::size_t i = 0; i < plan.series.size(); ++i) {
    const Series& series = plan.series[i];
    const auto [one, other] = plan.pairings[series.pairing].entrants;
    const std::vector<GameRecord> games = ledger.games(i);
    for (int first = 0; first < series.games; first += series.rotation()) {
      MatchResult rotation;
      rotation.add(
          std::span(games).subspan(first, std::min(series.rotation(), series.games - first)));
      const Evidence result = rotation.tally.head_to_head();
      std::size_t opening = first / series.rotation();
      if (!series.book.empty()) opening %= series.book.size();
      const auto [entry, is_new] =
          numbers.try_emplace({Random(series.starts).next(), opening}, rounds.size());
      if (is_new) rounds.emplace_back();
      rounds[entry->second].push_back({one, other, result.points(), result.total()});
    }
  }
  return rounds;
}

}  // namespace

TournamentResults play_tournament(const TournamentPlan& plan, const std::filesystem::path& folder,
                                  const Control& control, const GameFiles& files) {
  for (const auto& [game, domain] : plan.domains) files.require_fit(domain);
  files.require_apart(plan.book);
  files.require_apart(folder / "games.jsonl");
  const FolderLock lock(folder);
  Ledger ledger(folder / "games.jsonl", plan);
  write_file(folder / kTournamentFile, plan.resolved);

  GameWriter writer(files, "evomcts tournament");
  const auto write = [&](std::size_t i, int number, const GameRecord& record) {
    const Series& series = plan.series[i];
    writer.write(plan.domains.at(series.game), fmt::format("{}.{}", i + 1, number + 1),
                 plan.names_by_seat(series, number), record);
  };
  if (writer.has_files()) ledger.recall(write);

  std::map<std::string, Backlog> backlogs;
  double total = 0;
  double left = 0;
  for (const Series& series : plan.series) total += series.games;
  for (const auto& [game, domain] : plan.domains) {
    left += (backlogs[game] = backlog_of(plan, ledger, game)).fixtures.size();
  }
  for (const auto& [game, games] : backlogs) {
    RunnerSettings settings;
    settings.opening = plan.opening;
    settings.finished = [&, &places = games.places](std::size_t i, const GameRecord& record) {
      ledger.add(places[i].first, places[i].second, record);
      write(places[i].first, places[i].second, record);
    };
    play_games(plan.domains.at(game), games.players, games.fixtures, settings,
               control.part(1 - left / total, games.fixtures.size() / total));
    left -= games.fixtures.size();
  }

  TournamentResults results(plan, results_by_pairing(plan, ledger), rounds_of(plan, ledger));
  write_file(folder / "results.json", results_json(plan, results));
  write_file(folder / "standings.csv", standings_csv(plan, results));
  write_file(folder / "pairings.csv", pairings_csv(plan, results));
  return results;
}

}  // namespace evomcts
