#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "arena/players/players.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/analysis.hpp"
#include "cli/output.hpp"
#include "cli/position_commands.hpp"
#include "games/rules/checker/warnings.hpp"
#include "games/rules/picture/painter.hpp"
#include "games/rules/view.hpp"

namespace evomcts::cli {
namespace {

/// For play with a person. Level 0 leaves the spec's own.
std::unique_ptr<Player> seated(PlayerSpec spec, int level, const Domain& domain) {
  spec = for_people(spec, domain);
  if (level > 0) spec = spec.with_level(level);
  return make_player(for_one_game(spec, domain), domain);
}

/// The opponent at full strength, unless that knows nothing.
std::unique_ptr<Player> adviser_for(const PlayerSpec& opponent, const Domain& domain) {
  if (opponent.preset().family == Preset::Family::Random) return make_player("uct", domain);
  return seated(opponent, opponent.sets("level") ? kTopLevel : 0, domain);
}

Side seat_of_person(const Arguments& arguments, const Domain& domain) {
  const int players = domain.start->players();
  if (arguments.second && players == 1) throw InputError("--second", "needs a game for two");
  if (arguments.seat > players) {
    throw InputError("--seat",
                     fmt::format("is {}, but this game has {} players", arguments.seat, players));
  }
  return arguments.second ? Side::Second : side_of(arguments.seat - 1);
}

/// A person's game against a player, which holds all the other seats.
class Dialogue {
 public:
  Dialogue(const Domain& domain, const PlayerSpec& opponent, const Arguments& arguments)
      : player_(seated(opponent, arguments.level, domain)),
        adviser_(adviser_for(opponent, domain)),
        game_(game_at(domain, arguments)),
        players_(domain.start->players()),
        person_(seat_of_person(arguments, domain)),
        painter_(*domain.start, person_) {}

  void run() {
    if (players_ == 1) {
      fmt::print("You play alone. {}\n", kHelp);
    } else if (players_ == 2) {
      fmt::print("You have the {} side. {}\n", person_ == Side::First ? "first" : "second", kHelp);
    } else {
      fmt::print("You are player {} of {}. {}\n", index_of(person_) + 1, players_, kHelp);
    }
    do {
      let_others_move();
      show();
    } while (ask());
  }

 private:
  static constexpr std::string_view kHelp = "Type a move, hint, undo or quit.";

  /// In the middle of a sentence.
  [[nodiscard]] std::string name_of(Side side) const {
    if (side == person_) return "you";
    return players_ == 2 ? "the computer" : fmt::format("player {}", index_of(side) + 1);
  }

  void let_others_move() {
    const Position& position = game_.position();
    while (!position.over() && (position.chance_to_move() || position.to_move() != person_)) {
      const bool by_chance = position.chance_to_move();
      const Move move = by_chance ? game_.chance_outcome() : game_.consult(*player_).move;
      const bool secret = is_secret(position, move, person_);
      if (!by_chance) {
        std::string name = name_of(position.to_move());
        name.front() = static_cast<char>(std::toupper(name.front()));
        fmt::print("{} plays {}\n", name, secret ? "in secret" : position.notation(move));
      } else if (!secret) {
        fmt::print("Chance gives {}\n", position.notation(move));
      }
      game_.play(move);
    }
  }

  /// "you 3, the computer 5".
  [[nodiscard]] std::string by_seat(auto amount_of) const {
    std::vector<std::string> parts(players_);
    for (int i = 0; i < players_; ++i) {
      const Side side = side_of((index_of(person_) + i) % players_);
      parts[i] = fmt::format("{} {}", name_of(side), amount_of(side));
    }
    return fmt::to_string(fmt::join(parts, ", "));
  }

  [[nodiscard]] std::string ending() const {
    const Position& position = game_.position();
    if (position.contest().is_one_side())
      return fmt::format("Your result is {:.3g}", position.result_of(index_of(person_)));
    if (players_ > 2 ||
        std::ranges::count(std::array{0.0F, 0.5F, 1.0F}, position.result_of(0)) == 0) {
      return "Results: " + by_seat([&](Side side) {
               return fmt::format("{:.2g}", position.result_of(index_of(side)));
             });
    }
    constexpr std::array kEndings{"The computer wins", "The game is drawn", "You win"};
    return kEndings.at(1 + result_for(person_, position.winner()));
  }

  void show() {
    const Position& position = game_.position();
    fmt::print("\n{}", painter_.text(position));
    // A score may count what is hidden.
    if (position.score(person_) && (!position.can_guess() || position.over())) {
      fmt::print("Score: {}\n", by_seat([&](Side side) { return *position.score(side); }));
    }
    const Contest contest = position.contest();
    if (contest.max_plies > 0 && std::ssize(game_.moves()) == contest.max_plies)
      fmt::print("{}\n", describe_limit(contest));
    if (position.over()) return fmt::print("{}. Type undo or quit.\n", ending());
    fmt::print("Legal moves:\n{}", wrapped(legal_moves_text(position), 2));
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
  int players_;
  Side person_;
  Painter painter_;
};

}  // namespace

void play(const Context& context) {
  const Arguments& arguments = context.arguments;
  const Domain domain = make_game(context.catalogue, arguments.game);
  Dialogue(domain, arguments.players[0], arguments).run();
}

}  // namespace evomcts::cli
