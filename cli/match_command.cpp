#include <fmt/format.h>

#include "arena/book.hpp"
#include "arena/equal_time.hpp"
#include "arena/json.hpp"
#include "arena/live_match.hpp"
#include "arena/players/players.hpp"
#include "base/error.hpp"
#include "base/terminal.hpp"
#include "cli/balance_output.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "games/rules/checker/warnings.hpp"

namespace evomcts::cli {
namespace {

std::string match_verdict(const LiveMatch& match, const Arguments& arguments, bool stopped) {
  const MatchResult& result = match.result();
  std::string words = arguments.sprt ? verdict(result.tally, arguments.players[0],
                                               arguments.players[1], result.efforts, arguments.test)
                                     : verdict(result.tally, arguments.players[0],
                                               arguments.players[1], result.efforts);
  if (!stopped) return words;
  return fmt::format("Cut short after {} of {} games. {}", result.tally.games(), match.games(),
                     words);
}

void print_match_json(const LiveMatch& match, const Balance& balance, const Arguments& arguments,
                      int seats, bool stopped) {
  const std::vector<std::string>& specs = arguments.players;
  const MatchResult& result = match.result();
  Json json = to_json(result.tally);
  json.update(context_json(result.tally));
  if (result.tally.games() == 0) {
    for (const char* key : {"score", "low", "high", "fair_share"}) json[key] = nullptr;
  }
  json.update({{"seats", seats},
               {"cut_short", stopped},
               {"verdict", match_verdict(match, arguments, stopped)}});
  json["players"] = {to_json(specs[0], result.efforts[0]), to_json(specs[1], result.efforts[1])};
  json.update(balance_json(balance));
  if (arguments.sprt) {
    constexpr std::array kVerdicts{"open", "H0", "H1"};
    const Sprt& test = arguments.test;
    json["sprt"] = {{"verdict", kVerdicts.at(static_cast<int>(test.verdict(result.tally)))},
                    {"llr", test.llr(result.tally)},
                    {"lower", test.lower()},
                    {"upper", test.upper()},
                    {"elo0", test.elo0},
                    {"elo1", test.elo1},
                    {"model", "logistic"}};
  }
  fmt::print("{}\n", to_line(json));
}

void print_apart(const Tally& tally, std::span<const std::string> specs) {
  fmt::print("{} games for each, in all the seats and with the same luck\n", tally.games() / 2);
  fmt::print("{} has {}\n", specs[0], describe_results(tally));
  fmt::print("{} has {}\n", specs[1], describe_results(tally.reversed()));
}

void print_score(const Tally& tally, int seats) {
  if (tally.rotations.empty()) {
    return fmt::print("{} games: {} won, {} drawn, {} lost; score {}\n", tally.games(), tally.wins,
                      tally.draws, tally.losses, to_string(tally.score()));
  }
  const auto [times, low, high] = tally.times_fair_share();
  fmt::print("{} games in {} rotations: score {}\n", tally.games(), tally.games() / seats,
             to_string(tally.score()));
  fmt::print("That is {:.2f} times the fair share of {:.3f} (95% interval {:.2f} to {:.2f})\n",
             times, tally.fair_share(), low, high);
}

void print_match(const LiveMatch& match, const Balance& balance, const Arguments& arguments,
                 int seats, bool stopped) {
  const std::vector<std::string>& specs = arguments.players;
  const Tally& tally = match.result().tally;
  const std::array<Effort, 2>& efforts = match.result().efforts;
  fmt::print("{} against {}{} in {}\n", specs[0],
             seats > 2 && !tally.is_apart() ? fmt::format("{} of ", seats - 1) : "", specs[1],
             arguments.game);
  if (tally.games() > 0) {
    tally.is_apart() ? print_apart(tally, specs) : print_score(tally, seats);
    fmt::print("{}", efforts_text(specs, efforts));
  }
  if (arguments.equal_time && efforts[1].seconds_a_move() > 0) {
    fmt::print("A move of the first took {:.2f} times as long as one of the second.\n",
               efforts[0].seconds_a_move() / efforts[1].seconds_a_move());
  }
  if (tally.games() > 0) fmt::print("\n{}\n", balance_text(balance));
  fmt::print("{}\n", match_verdict(match, arguments, stopped));
  if (!arguments.sprt) return;
  fmt::print("{}\n", arguments.test.describe(tally, specs[0], tally.games() == match.games()));
}

/// The first player's spec, with the budget that takes as long as the opponent's moves.
PlayerSpec at_equal_time(const PlayerSpec& first, const Player& opponent, const Domain& domain,
                         MatchSettings settings, const Context& context) {
  // A test that decides early may end long before its limit.
  constexpr int kEarlyDecision = 400;
  if (context.arguments.sprt) settings.games = std::min(settings.games, kEarlyDecision);
  Progress progress;
  progress.say("Timing both players, on about a tenth as many moves as the match has.");
  const int budget = playouts_for_equal_time(domain, first, opponent, settings,
                                             progress.watching(context.control));
  PlayerSpec spec = with_budget(first, budget);
  progress.say(fmt::format(
      "Equal time is {} {}. To repeat this match exactly, leave out --equal-time and name {} {}",
      budget, spec.is_mcts() ? "playouts" : "nodes", shell_word(spec.text()),
      shell_word(context.arguments.players[1])));
  return spec;
}

}  // namespace

void match(const Context& context) {
  Arguments arguments = context.arguments;
  std::vector<std::string>& specs = arguments.players;
  const Domain domain = make_game(context.catalogue, arguments.game);
  const Contest contest = domain.start->contest();
  const int seats = contest.players;
  const int rotation = rotation_of(contest);
  PlayerSpec first(specs[0]);
  auto one = make_player(first, domain);
  const auto other = make_player(specs[1], domain);

  const Sprt& test = arguments.test;
  if (test.elo0 >= test.elo1) throw InputError("--elo0", "must be less than --elo1");
  const int games = arguments.games > 0 ? arguments.games : arguments.sprt ? 20'000 : 100;
  MatchSettings settings{games, arguments.opening, Random(arguments.seed).at("match")};
  if (!arguments.book.empty()) {
    const BookFile book(arguments.book, arguments.book_plies, domain);
    tell("{}", book.report());
    settings.book = book.drawn((games + rotation - 1) / rotation, settings.random);
  }

  arguments.game_files.require_fit(domain);
  arguments.game_files.require_apart(arguments.book);
  GameWriter writer(arguments.game_files, "evomcts match");
  int cut_off = 0;
  Balance balance(domain.start);
  const auto write = [&](int number, const GameRecord& record) {
    std::vector<std::string> names;
    for (const int player : seating_of(number, seats, contest.is_one_side(), {0, 1}))
      names.push_back(specs[player]);
    cut_off += contest.max_plies > 0 && std::ssize(record.moves) == contest.max_plies ? 1 : 0;
    balance.add(number, record);
    writer.write(domain, std::to_string(number + 1), names, record);
  };

  LiveMatch match(domain, settings, arguments.sprt ? std::optional(test) : std::nullopt);
  const auto print = arguments.json ? print_match_json : print_match;
  try {
    if (arguments.equal_time) {
      first = at_equal_time(first, *other, domain, settings, context);
      one = make_player(first, domain);
      specs[0] = first.text();
    }
    Progress progress;
    match.play(*one, *other, progress.watching(context.control), write);
  } catch (const Interrupted&) {
    print(match, balance, arguments, seats, true);
    // The process may be ended from outside before it gets to leave in order.
    std::fflush(stdout);
    throw;
  }
  if (cut_off > 0)
    tell("{} of the games reached the limit. {}\n", cut_off, describe_limit(contest));
  print(match, balance, arguments, seats, false);
}

}  // namespace evomcts::cli
