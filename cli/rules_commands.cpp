#include <fmt/format.h>

#include "arena/records.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "catalogue/c_games.hpp"
#include "cli/commands.hpp"

namespace evomcts::cli {

void check(const Context& context) {
  const Arguments& arguments = context.arguments;
  CheckSettings settings = CheckSettings::thorough();
  settings.seed = arguments.seed;
  if (arguments.games > 0) {
    settings.games = arguments.games;
    settings.positions = CheckSettings().positions;
  }
  require_no_fault(make_game(context.catalogue, arguments.game), settings);
  fmt::print("No fault was found in {}.\n", arguments.game);
}

void replay(const Context& context) {
  const std::string& game = context.arguments.game;
  const Domain chosen = game.empty() ? Domain() : make_game(context.catalogue, game);
  read_lines(context.arguments.path, [&](std::string_view line, const std::string& place) {
    fmt::print("{}\n", at_place(place, [&] {
                 return game.empty() ? replay_record(line, context.catalogue)
                                     : replay_record(line, chosen);
               }));
    std::fflush(stdout);
  });
}

void perft(const Context& context) {
  const Arguments& arguments = context.arguments;
  const auto position = make_game(context.catalogue, arguments.game).start->clone();
  if (!arguments.fen.empty()) at_place("--fen", [&] { position->set_up(arguments.fen); });
  fmt::print("{}\n", evomcts::perft(*position, arguments.depth));
}

}  // namespace evomcts::cli
