#include "arena/tournament/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "arena/catalogue/c_games.hpp"
#include "arena/common_keys.hpp"
#include "base/error.hpp"
#include "base/toml.hpp"

namespace evomcts {

TournamentPlan::TournamentPlan(std::vector<Setting> settings, const Catalogue& catalogue,
                               bool is_stored)
    : is_stored_(is_stored) {
  Options options(std::move(settings));
  options.read("format", format, {"round-robin", "gauntlet", "matches"},
               "all against all, all against the anchor, or the listed [[matches]]");
  options.read("seed", seed_, "fixes all games");
  read_openings(options);
  // Any game stands in for a missing one, which is reported last.
  const std::string stand_in(catalogue.empty() ? "" : catalogue.front().name);
  const Condition usual = read_condition(options, {stand_in, {}, 100}, catalogue);

  if (format == Format::Matches) {
    read_matches(options, usual, catalogue);
  } else {
    std::vector<Condition> conditions;
    for (const Options& table : options.tables("conditions")) {
      conditions.push_back(read_condition(table, usual, catalogue));
    }
    if (conditions.empty()) conditions.push_back(usual);
    read_players(options);
    pair_up(options, conditions);
  }
  options.refuse_unknown();
  require_game_key(options);
  if (series.empty()) {
    throw InputError(format == Format::Matches ? "the config needs [[matches]]"
                                               : "the config needs at least two [[players]]");
  }
  resolved = to_toml(options.known());
}

std::vector<std::string> TournamentPlan::names_by_seat(const Series& of, int game) const {
  std::vector<std::string> seated;
  for (const int entrant : seating_of(game, of.seats, of.are_apart, pairings[of.pairing].entrants))
    seated.push_back(names[entrant]);
  return seated;
}

bool TournamentPlan::has_many_seats() const {
  return std::ranges::any_of(series,
                             [](const Series& one) { return one.seats > 2 && !one.are_apart; });
}

void TournamentPlan::read_openings(Options options) {
  read_opening_key(options, opening);
  options.read("book", book, "a file of games or positions to start from");
  options.read("book_plies", book_plies_, 0, 1000, "moves to take of each of its games; 0 for all");
  if (book.empty() && book_plies_ > 0) options.refuse("book_plies", "needs a book");
  same_openings = !book.empty();
  options.read("same_openings", same_openings,
               "all pairings get the same openings, deals and dice");
}

TournamentPlan::Condition TournamentPlan::read_condition(Options options, Condition defaults,
                                                         const Catalogue& catalogue) {
  read_game_key(options, defaults.game);
  options.read("games", defaults.games, 1, 1'000'000,
               "for each pairing, in pairs or rotations of the seats");
  std::string search;
  options.read("search", search, "options for every MCTS player that does not set them itself");
  const std::vector<Setting> own = parse_settings(search, options.place("search"));
  defaults.search.insert(defaults.search.begin(), own.begin(), own.end());
  if (domains.contains(defaults.game)) return defaults;
  at_place(options.place("game"), [&] {
    domains[defaults.game] = make_game(catalogue, defaults.game);
    identities_[defaults.game] = identity_of(domains[defaults.game]);
  });
  return defaults;
}

void TournamentPlan::read_players(const Options& options) {
  for (Options& table : options.tables("players")) {
    std::string spec;
    std::string sweep;
    std::vector<std::string> values;
    table.read("player", spec, "a player spec");
    std::string name = spec;
    table.read("name", name, "what the results call it");
    table.read("sweep", sweep, "an option: the player enters once with each of its values");
    table.read("values", values, "a value of the swept option");
    if (spec.empty()) table.refuse("player", "is missing");
    if (name.empty()) table.refuse("name", "is empty");
    if (sweep.empty() != values.empty()) table.refuse("sweep", "and values must come together");

    const std::size_t before = names.size();
    const std::string place = table.place("player");
    const PlayerSpec player = at_place(place, [&] { return PlayerSpec(spec); });
    if (sweep.empty()) enter(name, player, place);
    for (const std::string& value : values) {
      enter(fmt::format("{} {}={}", name, sweep, value), player.with(sweep, value), place);
    }
    if (names.size() < before + std::max<std::size_t>(values.size(), 1)) {
      throw InputError(place, fmt::format("two players have the name '{}'", name));
    }
  }
}

void TournamentPlan::pair_up(Options options, const std::vector<Condition>& conditions) {
  std::string name = names.empty() ? "" : names.front();
  options.read("anchor", name, "the player rated 0, and a gauntlet's opponent");
  anchor = static_cast<int>(std::ranges::find(names, name) - names.begin());
  if (!names.empty() && anchor == std::ssize(names)) {
    throw InputError(options.place("anchor"), unknown_name("anchor", name, names));
  }
  for (int one = 0; one < std::ssize(names); ++one) {
    if (format == Format::Gauntlet && one != anchor) add_pairing({one, anchor}, conditions);
    for (int other = one + 1; format == Format::RoundRobin && other < std::ssize(names); ++other) {
      add_pairing({one, other}, conditions);
      if (has_many_seats()) add_pairing({other, one}, conditions);
    }
  }
}

void TournamentPlan::read_matches(const Options& options, const Condition& defaults,
                                  const Catalogue& catalogue) {
  for (Options& table : options.tables("matches")) {
    const auto side = [&](std::string_view key) {
      std::string spec;
      table.read(key, spec, "a player spec");
      if (spec.empty()) table.refuse(key, "is missing");
      const std::string place = table.place(key);
      return enter(spec, at_place(place, [&] { return PlayerSpec(spec); }), place);
    };
    const std::array entrants{side("player"), side("opponent")};
    add_pairing(entrants, {read_condition(table, defaults, catalogue)});
    if (std::ranges::count(series, series.back().id, &Series::id) > 1) {
      throw InputError(table.place("player"), "this match is listed twice");
    }
  }
}

int TournamentPlan::enter(const std::string& name, const PlayerSpec& spec,
                          const std::string& place) {
  const auto number = static_cast<int>(std::ranges::find(names, name) - names.begin());
  if (number == std::ssize(names)) {
    names.push_back(name);
    specs.emplace_back();
    entrants_.push_back({spec, place});
  }
  return number;
}

std::string TournamentPlan::give_openings(Series& next, std::size_t condition) {
  std::string identity;
  if (same_openings) {
    next.starts = Random(seed_).at("same openings").at(condition);
    identity += "same openings\n";
  }
  if (book.empty()) return identity;
  const BookFile& file =
      books.try_emplace(next.game, book, book_plies_, domains.at(next.game)).first->second;
  next.book = file.drawn((next.games + next.rotation() - 1) / next.rotation(), next.starts);
  return identity + fmt::format("book {}\n", file.digest());
}

Series TournamentPlan::series_under(const Condition& condition, Random random) const {
  const Contest contest = domains.at(condition.game).start->contest();
  if (!series.empty() && contest.is_one_side() != is_apart())
    throw InputError(condition.game,
                     "cannot join the other games: either all are for one side, or none");
  return {.pairing = static_cast<int>(pairings.size()),
          .games = whole_rotations(condition.games, contest),
          .game = condition.game,
          .specs = {},
          .players = {},
          .random = random,
          .id = {},
          .seats = contest.players,
          .starts = random,
          .are_apart = contest.is_one_side()};
}

void TournamentPlan::add_pairing(std::array<int, 2> entrants,
                                 const std::vector<Condition>& conditions) {
  std::vector<std::string> games;
  for (std::size_t number = 0; number < conditions.size(); ++number) {
    const std::string& game = conditions[number].game;
    if (std::ranges::count(games, game) == 0) games.push_back(game);
    Series next = series_under(
        conditions[number], Random(seed_).at(names[entrants[0]]).at(names[entrants[1]]).at(number));
    std::string identity =
        fmt::format("{}\n{}\n{}\n", Random(next.random).next(), opening, identities_.at(game));
    identity += give_openings(next, number);

    for (int side = 0; side < 2; ++side) {
      const Entrant& entrant = entrants_[entrants[side]];
      at_place(entrant.place, [&] {
        PlayerSpec spec = entrant.spec;
        for (const Setting& setting : conditions[number].search) {
          if (spec.is_mcts()) spec = spec.with_default(setting.key, setting.text);
        }
        next.specs[side] = spec.text();
        Built& built = built_[{next.game, next.specs[side]}];
        const Domain& domain = domains.at(next.game);
        if (!built.player) {
          built.player = make_player(read_settings(spec, domain, built.files, is_stored_), domain);
        }
        next.players[side] = built.player.get();
        identity += next.specs[side] + "\n";
        for (const auto& file : built.files) identity += file.second;
      });
      if (specs[entrants[side]].empty()) specs[entrants[side]] = next.specs[side];
    }
    next.id = fmt::format("{:016x}", hash(identity));
    series.push_back(std::move(next));
  }
  pairings.push_back({entrants, fmt::to_string(fmt::join(games, " "))});
}

}  // namespace evomcts
