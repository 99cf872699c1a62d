#include <fmt/format.h>

#include "arena/equal_time.hpp"
#include "arena/json.hpp"
#include "arena/match.hpp"
#include "base/error.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "players/players.hpp"

namespace evomcts::cli {
namespace {

void print_match_json(const MatchResult& result, const Arguments& arguments) {
  const std::vector<std::string>& specs = arguments.players;
  Json json = to_json(result.tally);
  json["verdict"] = verdict(result.tally, specs[0], specs[1]);
  json["players"] = {to_json(specs[0], result.efforts[0]), to_json(specs[1], result.efforts[1])};
  if (arguments.sprt) {
    constexpr std::array kVerdicts{"open", "H0", "H1"};
    const Sprt& test = arguments.test;
    json["sprt"] = {{"verdict", kVerdicts.at(static_cast<int>(test.verdict(result.tally)))},
                    {"llr", test.llr(result.tally)},
                    {"lower", test.lower()},
                    {"upper", test.upper()},
                    {"elo0", test.elo0},
                    {"elo1", test.elo1}};
  }
  fmt::print("{}\n", to_line(json));
}

void print_match(const MatchResult& result, const Arguments& arguments) {
  const std::vector<std::string>& specs = arguments.players;
  const Tally& tally = result.tally;
  fmt::print("{} against {} in {}\n", specs[0], specs[1], arguments.game);
  fmt::print("{} games: {} won, {} drawn, {} lost; score {}\n", tally.games(), tally.wins,
             tally.draws, tally.losses, to_string(tally.score()));
  fmt::print("{}", efforts_text(specs, result.efforts));
  fmt::print("{}\n", verdict(tally, specs[0], specs[1]));
  if (arguments.sprt) fmt::print("{}\n", arguments.test.describe(tally, specs[0]));
}

}  // namespace

void match(const Context& context) {
  Arguments arguments = context.arguments;
  std::vector<std::string>& specs = arguments.players;
  const Domain domain = make_game(context.catalogue, arguments.game);
  auto one = make_player(specs[0], domain);
  const auto other = make_player(specs[1], domain);

  const Sprt& test = arguments.test;
  if (test.elo0 >= test.elo1) throw InputError("--elo0", "must be less than --elo1");
  const int games = arguments.games > 0 ? arguments.games : arguments.sprt ? 20'000 : 100;
  const MatchSettings settings{games, arguments.opening, Random(arguments.seed).at("match")};

  if (arguments.equal_time) {
    Progress progress;
    const int playouts = playouts_for_equal_time(domain, specs[0], *other, settings,
                                                 progress.watching(context.control));
    specs[0] = with_budget(specs[0], playouts);
    one = make_player(specs[0], domain);
    progress.say(
        fmt::format("Equal time is {} {}. To repeat this match exactly, leave out "
                    "--equal-time and name {} {}",
                    playouts, is_mcts(specs[0]) ? "playouts" : "nodes", shell_word(specs[0]),
                    shell_word(specs[1])));
  }
  const MatchResult result = [&] {
    Progress progress;
    const Control control = progress.watching(context.control);
    return arguments.sprt ? play_sprt(domain, *one, *other, settings, test, control)
                          : play_match(domain, *one, *other, settings, control);
  }();
  arguments.json ? print_match_json(result, arguments) : print_match(result, arguments);
}

}  // namespace evomcts::cli
