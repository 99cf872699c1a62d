#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <map>

#include "arena/live_game.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/engine/protocols.hpp"
#include "players/engines/dialect.hpp"
#include "players/players.hpp"

namespace evomcts::cli {
namespace {

using Words = std::vector<std::string>;

Side side_named(const std::string& colour) {
  for (const Side side : {Side::First, Side::Second}) {
    if (colour == colour_of(side) || colour == colour_of(side).substr(0, 1)) return side;
  }
  throw InputError("syntax error");
}

/// Version 2 of the Go Text Protocol. A command fails by throwing an InputError.
class Gtp {
 public:
  explicit Gtp(const Context& context) : context_(context) {
    open(make_game(context.catalogue, context.arguments.game));
  }

  /// The command, then at least two arguments, which may be empty.
  std::string answer(const Words& words) {
    const auto found = commands_.find(words[0]);
    if (found == commands_.end()) throw InputError("unknown command");
    return found->second(words);
  }

 private:
  void open(const Domain& domain) {
    player_ = make_player(playing_alone(with_solver(context_.arguments.players[0], domain), domain),
                          domain);
    game_.emplace(domain, Random(context_.arguments.seed));
    is_c_game_ = domain.c_rules != nullptr;
  }

  void resize(const Words& words) {
    try {
      if (!words[2].empty() && words[2] != words[1]) throw InputError("boards are square");
      // A C game need have no option "size", and may ignore one.
      const auto fits = [&](const Position& position) {
        return std::to_string(position.description().rows) == words[1];
      };
      if (is_c_game_ && fits(game_->position())) return game_->restart();
      const Domain domain =
          make_game(context_.catalogue, with_setting(context_.arguments.game, "size", words[1]));
      if (is_c_game_ && !fits(*domain.start)) throw InputError("the board has another size");
      open(domain);
    } catch (const InputError&) {
      throw InputError("unacceptable size");
    }
  }

  /// A controller may leave out a forced pass, or send one that the rules do not need.
  bool begin_turn_of(Side side) {
    const Position& position = game_->position();
    if (position.chance_to_move()) throw InputError("chance is to move, which GTP cannot carry");
    game_->begin_turn();
    const std::optional<Move> pass = position.parse("pass");
    if (position.to_move() != side && pass) game_->play(*pass);
    return !position.over() && position.to_move() == side;
  }

  void play(Side side, const std::string& text) {
    const auto move = begin_turn_of(side) ? game_->position().parse(text) : std::nullopt;
    if (!move && (text != "pass" || !game_->position().over())) {
      game_->undo();
      throw InputError("illegal move");
    }
    if (move) game_->play(*move);
  }

  std::string generate(Side side) {
    const Position& position = game_->position();
    if (!begin_turn_of(side) && !position.over()) {
      game_->undo();
      throw InputError("it is not that side's turn");
    }
    if (position.over())
      return position.score(side) || position.winner() == win_for(side) ? "pass" : "resign";
    const Move move = game_->consult(*player_).move;
    std::string text = position.notation(move);
    game_->play(move);
    return text;
  }

  void undo() {
    if (!game_->undo()) throw InputError("cannot undo");
  }

  [[nodiscard]] std::string final_score() const {
    const Position& position = game_->position();
    if (!position.over()) throw InputError("cannot score");
    if (position.winner() == Winner::Draw) return "0";
    const float lead = std::abs(position.value(Heuristic::Material, Side::First));
    return fmt::format("{}+{}", position.winner() == Winner::First ? 'B' : 'W',
                       position.score(Side::First) ? fmt::to_string(lead) : "");
  }

  [[nodiscard]] std::string list_commands() const {
    std::string names;
    for (const auto& command : commands_) names += (names.empty() ? "" : "\n") + command.first;
    return names;
  }

  const Context& context_;
  std::unique_ptr<Player> player_;
  std::optional<LiveGame> game_;
  bool is_c_game_ = false;

  const std::map<std::string, std::function<std::string(const Words&)>> commands_{
      {"protocol_version", [](const Words&) { return "2"; }},
      {"name", [](const Words&) { return "evomcts"; }},
      {"version", [](const Words&) { return EVOMCTS_VERSION; }},
      {"known_command",
       [this](const Words& words) { return fmt::to_string(commands_.contains(words[1])); }},
      {"list_commands", [this](const Words&) { return list_commands(); }},
      {"quit", [](const Words&) { return ""; }},
      {"komi", [](const Words&) { return ""; }},
      {"boardsize", [this](const Words& words) { return resize(words), ""; }},
      {"clear_board", [this](const Words&) { return game_->restart(), ""; }},
      {"play", [this](const Words& words) { return play(side_named(words[1]), words[2]), ""; }},
      {"genmove", [this](const Words& words) { return generate(side_named(words[1])); }},
      {"undo", [this](const Words&) { return undo(), ""; }},
      {"showboard", [this](const Words&) { return "\n" + game_->position().picture(); }},
      {"final_score", [this](const Words&) { return final_score(); }}};
};

}  // namespace

void speak_gtp(const Context& context) {
  Gtp gtp(context);
  for (std::string line; std::getline(std::cin, line);) {
    Words words = split(lower_case(line.substr(0, line.find('#'))));
    if (words.empty()) continue;
    const bool numbered = words[0].find_first_not_of("0123456789") == std::string::npos;
    const std::string id = numbered ? words[0] : "";
    if (numbered) words.erase(words.begin());
    words.resize(std::max<std::size_t>(words.size(), 3));
    try {
      std::string answer = gtp.answer(words);
      // An empty line would end it.
      if (answer.ends_with('\n')) answer.pop_back();
      fmt::print("={} {}\n\n", id, answer);
    } catch (const InputError& error) {
      fmt::print("?{} {}\n\n", id, error.what());
    }
    std::fflush(stdout);
    if (words[0] == "quit") return;
  }
}

}  // namespace evomcts::cli
