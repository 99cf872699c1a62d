#include <fmt/format.h>

#include <iostream>

#include "arena/json.hpp"
#include "arena/live_game.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/analysis.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "players/levels.hpp"
#include "players/players.hpp"
#include "records/reader.hpp"

namespace evomcts::cli {
namespace {

/// After --fen and --moves.
LiveGame game_at(const Domain& domain, const Arguments& arguments) {
  const RecordedGame record = record_of_options(domain, arguments.fen, arguments.moves);
  LiveGame game(domain, Random(arguments.seed));
  // An outside engine is told this text, and may know neither EPD nor OBF.
  if (!record.fen.empty()) game.restart(record.start()->fen());
  for (const Move move : record.moves) game.play(move);
  return game;
}

void settle_chance(LiveGame& game, std::FILE* out) {
  while (!game.position().over() && game.position().chance_to_move()) {
    const Move outcome = game.chance_outcome();
    fmt::print(out, "Chance gives {}\n", game.position().notation(outcome));
    game.play(outcome);
  }
}

/// For play with a person. Level 0 leaves the spec's own.
std::unique_ptr<Player> seated(std::string spec, int level, const Domain& domain) {
  spec = with_solver(spec, domain);
  if (level > 0) spec = with_setting(spec, "level", std::to_string(level));
  return make_player(playing_alone(spec, domain), domain);
}

/// The opponent at full strength, unless that knows nothing.
std::unique_ptr<Player> adviser_for(const Arguments& arguments, const Domain& domain) {
  const Spec opponent = parse_spec("player", arguments.players[0]);
  if (opponent.name == "random") return make_player("uct", domain);
  return seated(arguments.players[0], opponent.options.given("level") ? kTopLevel : 0, domain);
}

/// A person's game against a player.
class Dialogue {
 public:
  Dialogue(const Domain& domain, const Arguments& arguments)
      : player_(seated(arguments.players[0], arguments.level, domain)),
        adviser_(adviser_for(arguments, domain)),
        game_(game_at(domain, arguments)),
        person_(arguments.second ? Side::Second : Side::First) {}

  void run() {
    fmt::print("You have the {} side. {}\n", person_ == Side::First ? "first" : "second", kHelp);
    do {
      let_others_move();
      show();
    } while (ask());
  }

 private:
  static constexpr std::string_view kHelp = "Type a move, hint, undo or quit.";

  void let_others_move() {
    const Position* position = &game_.position();
    for (settle_chance(game_, stdout); !position->over() && position->to_move() != person_;
         settle_chance(game_, stdout)) {
      const Move move = game_.consult(*player_).move;
      fmt::print("The computer plays {}\n",
                 position->seen_by_mover() ? "in secret" : position->notation(move));
      game_.play(move);
    }
  }

  void show() const {
    const Position& position = game_.position();
    const auto seen = position.over() ? nullptr : position.seen_by_mover();
    fmt::print("\n{}", (seen ? *seen : position).picture());
    if (const auto own = position.score(person_)) {
      fmt::print("Score: you {}, the computer {}\n", *own, *position.score(opponent(person_)));
    }
    if (!position.over())
      return fmt::print("Legal moves:\n{}", wrapped(legal_moves_text(position), 2));
    constexpr std::array kEndings{"The computer wins", "The game is drawn", "You win"};
    fmt::print("{}. Type undo or quit.\n", kEndings.at(1 + result_for(person_, position.winner())));
  }

  /// Until the position changes. False if the person leaves instead.
  bool ask() {
    for (std::string line; fmt::print("> "), std::fflush(stdout), std::getline(std::cin, line);) {
      const std::string word = lower_case(trim(line));
      if (word == "quit" || word == "exit" || word == "resign") return false;
      if (obey(word, trim(line))) return true;
    }
    fmt::print("\n");
    return false;
  }

  bool obey(const std::string& word, std::string_view typed) {
    const Position& position = game_.position();
    if (const std::optional<Move> move = position.over() ? std::nullopt : position.parse(typed)) {
      game_.begin_turn();
      game_.play(*move);
      return true;
    }
    if (word == "undo" && game_.undo()) return true;
    if (word == "undo") {
      fmt::print("You have made no move yet.\n");
    } else if (position.over()) {
      fmt::print("The game is over. Type undo or quit.\n");
    } else if (word == "hint") {
      const Analysis hint(game_, *adviser_, 3);
      fmt::print("Try {}.\n{}", hint.best(), hint.moves_table());
    } else if (word.empty() || word == "help" || word == "?") {
      fmt::print("{}\n", kHelp);
    } else {
      fmt::print("'{}' is not a legal move. {}\n", typed.substr(0, 40), kHelp);
    }
    return false;
  }

  std::unique_ptr<Player> player_;
  std::unique_ptr<Player> adviser_;
  LiveGame game_;
  Side person_;
};

}  // namespace

void analyse(const Context& context) {
  const Arguments& arguments = context.arguments;
  const Domain domain = make_game(context.catalogue, arguments.game);
  const auto player = make_player(with_solver(arguments.players[0], domain), domain);
  LiveGame game = game_at(domain, arguments);
  settle_chance(game, stderr);
  const Position& position = game.position();
  if (position.over()) throw InputError("the game is over, so there is no move to choose");

  const Analysis analysis(game, *player);
  const std::string warning = analysis.warning();
  if (!arguments.json) {
    fmt::print("{}Best move: {} ({})\n{}", position.picture(), analysis.best(),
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

void play(const Context& context) {
  Dialogue(make_game(context.catalogue, context.arguments.game), context.arguments).run();
}

}  // namespace evomcts::cli
