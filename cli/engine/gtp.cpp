#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <map>

#include "arena/records/reader.hpp"
#include "base/error.hpp"
#include "base/terminal.hpp"
#include "base/text.hpp"
#include "cli/engine/clock.hpp"
#include "cli/engine/engine_player.hpp"
#include "cli/engine/gtp_board.hpp"
#include "cli/engine/protocols.hpp"
#include "games/rules/picture/painter.hpp"

namespace evomcts::cli {
namespace {

/// Version 2 of the Go Text Protocol. A command fails by throwing an InputError.
class Gtp {
 public:
  /// The command, then at least three arguments, which may be empty.
  using Words = std::vector<std::string>;

  explicit Gtp(const Context& context) : context_(context) {
    open(make_game(context.catalogue, context.arguments.game));
  }

  std::string answer(const Words& words) {
    const auto found = commands_.find(lower_case(words[0]));
    if (found == commands_.end()) throw InputError("unknown command");
    return found->second(words);
  }

 private:
  static Side side_named(const std::string& word) {
    const std::string colour = lower_case(word);
    for (const Side side : {Side::First, Side::Second}) {
      if (colour == colour_of(side) || colour == colour_of(side).substr(0, 1)) return side;
    }
    throw InputError("syntax error");
  }
  static double number(const std::string& word) {
    if (const std::optional<double> value = number_in(word)) return *value;
    throw InputError("syntax error");
  }
  static int count(const std::string& word) {
    return static_cast<int>(std::clamp(number(word), 0.0, 1e9));
  }

  void open(const Domain& domain) {
    player_ = EnginePlayer(context_.arguments.players[0], domain);
    board_.emplace(domain, context_.arguments.seed);
  }

  void clear() {
    board_->restart();
    clocks_.fill(full_clock_);
  }

  void resize(const Words& words) {
    const int size = count(words[1]);
    try {
      if (!words[2].empty() && count(words[2]) != size) throw InputError("boards are square");
      // A C game need have no option "size", and may ignore one.
      const bool is_c_game = board_->domain().c_rules != nullptr;
      const auto fits = [&](const Position& position) {
        return position.description().rows == size;
      };
      if (!is_c_game || !fits(board_->position())) {
        const Domain domain =
            make_game(context_.catalogue, with_setting(context_.arguments.game, "size", words[1]));
        if (is_c_game && !fits(*domain.start)) throw InputError("the board has another size");
        open(domain);
      }
    } catch (const InputError&) {
      throw InputError("unacceptable size");
    }
    clear();
  }

  void set_game(const Words& words) const {
    const std::string all = fmt::to_string(fmt::join(words.begin() + 1, words.end(), " "));
    const std::string_view name = trim(all);
    if (std::ranges::count(board_->dialect().names, lower_case(name), lower_case) == 0)
      throw InputError("unsupported game");
  }

  /// The game's spec, less the size that a file is to choose.
  [[nodiscard]] std::string game_of_any_size() const {
    if (board_->domain().c_rules) return board_->domain().spec;
    const Domain domain = make_game(context_.catalogue, context_.arguments.game);
    std::string spec = parse_spec("game", domain.spec).name;
    for (const Option& option : domain.options) {
      if (option.given && option.key != "size") spec = with_setting(spec, option.key, option.value);
    }
    return spec;
  }

  /// Up to the move of that number, which is not played.
  void load(const std::string& file, const std::string& move_number) {
    const std::size_t before = move_number.empty() ? SIZE_MAX : std::max(count(move_number), 1) - 1;
    try {
      if (file == "-") throw InputError("loadsgf: standard input carries the commands");
      GameFinder finder(context_.catalogue, game_of_any_size());
      const RecordedGame game = first_record(file, finder);
      open(*game.domain);
      board_->restart(game.fen, std::span(game.moves).first(std::min(before, game.moves.size())));
    } catch (const InputError& error) {
      // GTP fixes the words of the answer, so the cause goes where controllers keep their logs.
      tell("{}\n", error.what());
      throw InputError("cannot load file");
    }
  }

  void set_time(double main_time, double period, int stones) {
    full_clock_.reset();
    // A period without stones is GTP's way to say that there is no limit.
    if (period > 0 ? stones > 0 : main_time > 0)
      full_clock_.emplace(main_time, period, period > 0 ? stones : 0);
    is_untimed_ = !full_clock_;
    clocks_.fill(full_clock_);
  }

  void set_time_left(Side side, double left, int stones) {
    if (is_untimed_) return;
    std::optional<ByoYomiClock>& clock = clocks_.at(index_of(side));
    if (!clock) clock.emplace(0, 0, 0);
    clock->set(left, stones);
  }

  std::string generate(Side side) {
    constexpr double kOverhead = 0.02;
    std::optional<ByoYomiClock>& clock = clocks_.at(index_of(side));
    if (!clock) return board_->generate(side, player_->within({}), {});
    const auto start = std::chrono::steady_clock::now();
    const std::stop_source hurry;
    const Position& position = board_->position();
    const bool is_forced = position.to_move() == side && position.move_count() == 1;
    const std::jthread alarm = set_alarm(hurry, is_forced ? 0 : clock->share(kOverhead));
    std::string move =
        board_->generate(side, player_->within({.open_ended = true}), hurry.get_token());
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    clock->spend(spent.count());
    return move;
  }

  void play(const Words& words) {
    if (words[2].empty()) throw InputError("syntax error");
    board_->play(side_named(words[1]), lower_case(words[2]));
  }

  [[nodiscard]] std::string list_commands() const {
    std::string names;
    for (const auto& command : commands_) names += (names.empty() ? "" : "\n") + command.first;
    return names;
  }

  const Context& context_;
  std::optional<EnginePlayer> player_;
  std::optional<GtpBoard> board_;
  std::optional<ByoYomiClock> full_clock_;
  std::array<std::optional<ByoYomiClock>, 2> clocks_;
  /// The controller has said that there is no limit, whatever time_left may say later.
  bool is_untimed_ = false;

  const std::map<std::string, std::function<std::string(const Words&)>> commands_{
      {"protocol_version", [](const Words&) { return "2"; }},
      {"name", [](const Words&) { return "evomcts"; }},
      {"version", [](const Words&) { return EVOMCTS_VERSION; }},
      {"known_command",
       [this](const Words& words) {
         return fmt::to_string(commands_.contains(lower_case(words[1])));
       }},
      {"list_commands", [this](const Words&) { return list_commands(); }},
      {"quit", [](const Words&) { return ""; }},
      {"list_games",
       [this](const Words&) { return fmt::to_string(fmt::join(board_->dialect().names, "\n")); }},
      {"set_game", [this](const Words& words) { return set_game(words), ""; }},
      {"hexgui-analyze_commands", [](const Words&) { return ""; }},
      {"komi", [](const Words& words) { return number(words[1]), ""; }},
      {"boardsize", [this](const Words& words) { return resize(words), ""; }},
      {"clear_board", [this](const Words&) { return clear(), ""; }},
      {"loadsgf", [this](const Words& words) { return load(words[1], words[2]), ""; }},
      {"time_settings",
       [this](const Words& words) {
         return set_time(number(words[1]), number(words[2]), count(words[3])), "";
       }},
      {"time_left",
       [this](const Words& words) {
         const int stones = words[3].empty() ? 0 : count(words[3]);
         return set_time_left(side_named(words[1]), number(words[2]), stones), "";
       }},
      {"play", [this](const Words& words) { return play(words), ""; }},
      {"genmove", [this](const Words& words) { return generate(side_named(words[1])); }},
      {"reg_genmove",
       [this](const Words& words) {
         return board_->suggest(side_named(words[1]), player_->within({}));
       }},
      {"undo", [this](const Words&) { return board_->undo(), ""; }},
      {"showboard",
       [this](const Words&) {
         return "\n" + Painter(*board_->domain().start, Side::First).text(board_->position());
       }},
      {"final_score", [this](const Words&) { return board_->final_score(); }}};
};

}  // namespace

void speak_gtp(const Context& context) {
  Gtp gtp(context);
  while (const std::optional<std::string> line = next_command()) {
    Gtp::Words words = split(line->substr(0, line->find('#')));
    if (words.empty()) continue;
    const bool numbered = words[0].find_first_not_of("0123456789") == std::string::npos;
    const std::string id = numbered ? words[0] : "";
    if (numbered) words.erase(words.begin());
    words.resize(std::max<std::size_t>(words.size(), 4));
    try {
      std::string answer = gtp.answer(words);
      // An empty line would end it.
      if (answer.ends_with('\n')) answer.pop_back();
      send_answer(fmt::format("={} {}\n", id, answer));
    } catch (const InputError& error) {
      send_answer(fmt::format("?{} {}\n", id, error.what()));
    }
    if (lower_case(words[0]) == "quit") return;
  }
}

}  // namespace evomcts::cli
