#include "cli/position_commands.hpp"

#include <fmt/format.h>

#include "arena/json.hpp"
#include "arena/players/players.hpp"
#include "arena/records/reader.hpp"
#include "base/error.hpp"
#include "base/terminal.hpp"
#include "cli/analysis.hpp"
#include "cli/output.hpp"
#include "games/rules/picture/painter.hpp"

namespace evomcts::cli {

LiveGame game_at(const Domain& domain, const Arguments& arguments) {
  const RecordedGame record = record_of_options(domain, arguments.fen, arguments.moves);
  LiveGame game(domain, Random(arguments.seed));
  // An outside engine is told this text, and may know neither EPD nor OBF.
  if (!record.fen.empty()) game.restart(record.start()->fen());
  for (const Move move : record.moves) game.play(move);
  return game;
}

void analyse(const Context& context) {
  const Arguments& arguments = context.arguments;
  const Domain domain = make_game(context.catalogue, arguments.game);
  const auto player = make_player(for_people(arguments.players[0], domain), domain);
  LiveGame game = game_at(domain, arguments);
  const Position& position = game.position();
  while (!position.over() && position.chance_to_move()) {
    const Move outcome = game.chance_outcome();
    tell("Chance gives {}\n", position.notation(outcome));
    game.play(outcome);
  }
  if (position.over()) throw InputError("the game is over, so there is no move to choose");

  const Analysis analysis(game, *player);
  const std::string warning = analysis.warning();
  if (!arguments.json) {
    fmt::print("{}Best move: {} ({})\n{}",
               Painter(*domain.start, position.to_move()).text(position), analysis.best(),
               effort_text(analysis.effort()), analysis.moves_table());
    if (!warning.empty()) fmt::print("Warning: {}\n", warning);
    return;
  }
  Json result{{"best", analysis.best()},
              {"moves", analysis.moves_json()},
              {"player", to_json(arguments.players[0], analysis.effort())}};
  if (!warning.empty()) result["warning"] = warning;
  fmt::print("{}\n", to_line(result));
}

}  // namespace evomcts::cli
