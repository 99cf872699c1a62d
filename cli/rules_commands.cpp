#include <fmt/format.h>

#include "arena/catalogue/c_games.hpp"
#include "arena/records/reader.hpp"
#include "arena/records/replay.hpp"
#include "base/error.hpp"
#include "base/lines.hpp"
#include "base/terminal.hpp"
#include "cli/commands.hpp"
#include "games/rules/checker/warnings.hpp"

namespace evomcts::cli {

void check(const Context& context) {
  const Arguments& arguments = context.arguments;
  CheckSettings settings = CheckSettings::thorough();
  settings.seed = arguments.seed;
  if (arguments.games > 0) {
    settings.games = arguments.games;
    settings.positions = CheckSettings().positions;
  }
  const Domain domain = make_game(context.catalogue, arguments.game);
  require_no_fault(domain, settings);
  for (const std::string& line : remarks_on(*domain.start)) fmt::print("{}\n", line);
  fmt::print("No fault was found in {}.\n", arguments.game);
}

void replay(const Context& context) {
  GameFinder finder(context.catalogue, context.arguments.game);
  std::size_t good = 0;
  std::size_t bad = 0;
  read_records(
      context.arguments.path, finder,
      [&](const RecordedGame& game) {
        fmt::print("{}\n", replay_answer(game));
        std::fflush(stdout);
        if (!game.remark.empty()) tell("{}: {}\n", game.place, game.remark);
        ++good;
      },
      [&](const InputError& fault) {
        tell("evomcts: {}\n", fault.what());
        ++bad;
      });
  if (good + bad == 0)
    throw InputError(input_name(context.arguments.path),
                     "holds no game; give PGN, SGF, lines of JSON, or with --game lines of moves");
  if (bad > 0) throw InputError(fmt::format("{} of {} games could not be read", bad, good + bad));
}

void perft(const Context& context) {
  const Arguments& arguments = context.arguments;
  const RecordedGame game = record_of_options(make_game(context.catalogue, arguments.game),
                                              arguments.fen, arguments.moves);
  fmt::print("{}\n", evomcts::perft(*game.end(), arguments.depth));
}

}  // namespace evomcts::cli
