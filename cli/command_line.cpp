#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "base/error.hpp"
#include "base/terminal.hpp"
#include "cli/completion.hpp"
#include "cli/launch.hpp"
#include "games/rules/c/c_game.hpp"

namespace evomcts {
namespace {

using cli::Arguments;
using cli::Command;

class CommandLine {
 public:
  explicit CommandLine(std::string program) {
    arguments_.program = std::move(program);
    app_.require_subcommand(0, 1);
    app_.allow_extras();
    app_.set_version_flag("--version", "evomcts " EVOMCTS_VERSION);
    add_run_commands();
    add_match_commands();
    add_position_commands();
    add_rules_commands();
    add("completion", nullptr, "Print a script that completes commands in bash",
        "> ~/.local/share/bash-completion/completions/evomcts");
    app_.footer(
        "Start with:\n  evomcts evolve --game reversi --time 1m\nEvery command has its own --help, "
        "with an "
        "example.");
  }

  int run(int argc, char** argv, const Catalogue& catalogue) {
    try {
      parse(argc, argv);
    } catch (const CLI::Success& success) {
      return app_.exit(success);
    }
    if (command_ != nullptr) return cli::launch(command_, plays_many_games_, arguments_, catalogue);
    fmt::print("{}", cli::completion_script(arguments_.program, syntax(), catalogue));
    return 0;
  }

 private:
  CLI::App& add(const std::string& name, Command command, const std::string& summary,
                const std::string& example) {
    CLI::App& app = *app_.add_subcommand(name, summary);
    app.footer("Example:\n  evomcts " + name + " " + example);
    app.callback([this, command] { command_ = command; });
    return app;
  }

  /// For the commands that play many games.
  void add_machine_options(CLI::App& app) {
    app.add_option("--threads", arguments_.threads, "Threads to use; all by default")
        ->check(CLI::Range(1, 4096));
    app.add_option("--simd", arguments_.simd, "The vector instruction set; the best by default");
    app.add_option("--memory", arguments_.memory,
                   "Megabytes for the games under way, in each process")
        ->capture_default_str()
        ->check(CLI::Range(1.0, 1e9).description(""));
    app.parse_complete_callback([this] { plays_many_games_ = true; });
  }
  /// For those that can also go on later.
  void add_queue_options(CLI::App& app) {
    add_machine_options(app);
    app.add_option("--max-time", arguments_.max_time,
                   "Stop cleanly after this long: 90s, 45m, 12h, 11:30:00");
  }
  void add_overrides(CLI::App& app, const std::string& help) {
    app.add_option("--set", arguments_.overrides, help)
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
  }
  void add_json(CLI::App& app) { app.add_flag("--json", arguments_.json, "Print JSON"); }
  void add_game(CLI::App& app) {
    app.add_option("GAME", arguments_.game,
                   "As `evomcts list` names it, or a .c or .py file or a shared library")
        ->required();
  }
  void add_player(CLI::App& app, const std::string& name, int index) {
    app.add_option(name, arguments_.players[index], "NAME:key=value,...")->required();
  }
  void add_seed(CLI::App& app) {
    app.add_option("--seed", arguments_.seed, "Fixes all random choices")
        ->capture_default_str()
        ->check(CLI::Range(std::int64_t{0}, INT64_MAX).description(""));
  }
  void add_position(CLI::App& app) {
    app.add_option("--fen", arguments_.fen, "The position to start from: FEN, EPD, OBF or rows");
    app.add_option("--moves", arguments_.moves, "The moves so far, as players write them");
  }
  void add_folder(CLI::App& app) {
    app.add_option("DIR", arguments_.path, "A run folder")->required();
  }

  void add_book(CLI::App& app) {
    CLI::Option* book =
        app.add_option("--book", arguments_.book, "Start from the games or positions of this file");
    app.add_option("--book-plies", arguments_.book_plies, "Take only so many moves of each game")
        ->check(CLI::Range(1, 1000))
        ->needs(book);
  }
  void add_game_files(CLI::App& app) {
    app.add_option("--pgn", arguments_.game_files.pgn, "Write the games to this file as PGN");
    app.add_option("--sgf", arguments_.game_files.sgf, "Write the games to this file as SGF");
  }

  void add_sprt(CLI::App& app) {
    CLI::Option* sprt =
        app.add_flag("--sprt", arguments_.sprt, "Stop once a sequential test decides");
    const auto add_number = [&](const char* name, double& value, double low, double high,
                                const char* help) {
      app.add_option(name, value, help)
          ->capture_default_str()
          ->check(CLI::Range(low, high))
          ->needs(sprt);
    };
    Sprt& test = arguments_.test;
    add_number("--elo0", test.elo0, -1000, 1000,
               "H0: the player's lead in logistic Elo is at most this");
    add_number("--elo1", test.elo1, -1000, 1000, "H1: it is at least this");
    add_number("--alpha", test.alpha, 1e-6, 0.49, "The risk of accepting H1 wrongly");
    add_number("--beta", test.beta, 1e-6, 0.49, "The risk of accepting H0 wrongly");
  }

  void add_run_commands() {
    CLI::App& evolve = add("evolve", cli::evolve, "Start a run", "--game my_game.c --time 2m");
    CLI::Option* config = evolve.add_option(
        "CONFIG", arguments_.path, "In place of --game: a TOML file, or a shipped one's name");
    evolve
        .add_option("--game", arguments_.game, "Learn this game by self-play: a name, or a .c file")
        ->excludes(config);
    evolve.add_option("--time", arguments_.time,
                      "How long the whole run takes; with --game 2m by default");
    evolve.add_option("--think", arguments_.think,
                      "The time for a move that the champion is bred for; 10ms by default");
    evolve.add_option("--out", arguments_.out, "The run folder; by default a new one under runs/");
    add_overrides(evolve, "Override a setting of the config");
    add_queue_options(evolve);

    CLI::App& resume = add("resume", cli::resume, "Go on with a run", "runs/reversi");
    add_folder(resume);
    resume.add_option("--time", arguments_.time, "Go on for this much longer, as in 8h");
    add_overrides(resume, "generations=N, to extend the run");
    add_queue_options(resume);

    CLI::App& status = add("status", cli::status, "Show how far a run is", "runs/reversi");
    add_folder(status);
    add_json(status);

    CLI::App& export_run = add("export", cli::export_run, "Write a run's champion as C",
                               "runs/reversi --out champion");
    CLI::Option* folder = export_run.add_option("DIR", arguments_.path, "A run folder");
    export_run
        .add_option("--formula", arguments_.formula, "A selection formula, in place of a run")
        ->excludes(folder);
    export_run.add_option("--out", arguments_.out, "The folder to write to")->required();
    const std::array for_a_player{
        export_run.add_flag("--readable", arguments_.readable, "The readable champion"),
        export_run.add_option("--prefix", arguments_.prefix,
                              "Put this before the names in player.h"),
        export_run.add_flag("--library", arguments_.library,
                            "Also libplayer.so, with the game's rules"),
        export_run.add_flag("--web", arguments_.web,
                            "Also play.html, a page to play the champion on")};
    CLI::Option* slim =
        export_run.add_flag("--slim", arguments_.slim, "A small copy of the run, in place of C")
            ->needs(folder);
    for (CLI::Option* option : for_a_player) option->needs(folder)->excludes(slim);

    CLI::App& report = add("report", cli::report, "Write a run or a tournament as one HTML page",
                           "runs/reversi --out reversi.html");
    report.add_option("DIR", arguments_.path, "A run's or a tournament's folder")->required();
    report.add_option("--out", arguments_.out, "The file; by default report.html in the folder");
  }

  void add_match_commands() {
    CLI::App& match =
        add("match", cli::match, "Play one player against another, which takes all other seats",
            "reversi uct:playouts=200 uct:playouts=100 --games 1000");
    add_game(match);
    add_player(match, "PLAYER", 0);
    add_player(match, "OPPONENT", 1);
    match
        .add_option("--games", arguments_.games,
                    "Games, with PLAYER in each seat in turn; 100, or with --sprt at most 20000")
        ->check(CLI::Range(1, 1'000'000));
    match.add_option("--opening", arguments_.opening, "Random moves that each pair starts with")
        ->check(CLI::Range(0, 1000));
    match.add_flag(
        "--equal-time", arguments_.equal_time,
        "Give PLAYER the playouts, or nodes, that take as much CPU time as OPPONENT's moves");
    add_book(match);
    add_game_files(match);
    match.add_option("--jsonl", arguments_.game_files.jsonl,
                     "Write the games to this file as lines of JSON");
    add_sprt(match);
    add_seed(match);
    add_machine_options(match);
    add_json(match);

    CLI::App& tournament = add("tournament", cli::tournament,
                               "Play a tournament, or go on with one", "example --set games=200");
    tournament.add_option("CONFIG", arguments_.path, "A TOML file, or the name of a shipped one")
        ->required();
    tournament.add_option("--out", arguments_.out,
                          "The folder; by default runs/ and the file's name");
    add_overrides(tournament, "Override a setting of the config");
    add_game_files(tournament);
    add_queue_options(tournament);
    add_json(tournament);
  }

  void add_position_commands() {
    const auto add_with_player = [&](const char* name, Command command, const char* summary,
                                     const char* example) -> CLI::App& {
      CLI::App& app = add(name, command, summary, example);
      add_game(app);
      add_player(app, "PLAYER", 0);
      add_seed(app);
      return app;
    };
    CLI::App& analyse =
        add_with_player("analyse", cli::analyse, "Show what a player makes of a position",
                        "reversi uct --moves \"d3 c5\"");
    CLI::App& play = add_with_player("play", cli::play, "Play against a player yourself",
                                     "reversi evo:from=reversi-strong");
    for (CLI::App* app : {&analyse, &play}) add_position(*app);
    add_json(analyse);
    CLI::Option* second = play.add_flag("--second", arguments_.second, "Take the second side");
    play.add_option("--seat", arguments_.seat, "Take this seat, from 1")
        ->check(CLI::Range(1, kMostPlayers))
        ->excludes(second);
    play.add_option("--level", arguments_.level, "From 1, a beginner, to 10, full strength")
        ->check(CLI::Range(1, 10));
    add_with_player("engine", cli::engine, "Be an engine: UCI for chess, and otherwise GTP",
                    "hex:size=11 evo:from=hex-strong,seconds=2");
  }

  void add_rules_commands() {
    CLI::App& check = add("check", cli::check, "Look for mistakes in a game's rules", "my_game.c");
    add_game(check);
    check.add_option("--games", arguments_.games, "Random games to examine; by default up to 200")
        ->check(CLI::Range(1, 1'000'000));
    add_seed(check);

    CLI::App& replay = add("replay", cli::replay, "Check recorded games", "games.pgn");
    replay
        .add_option("FILE", arguments_.path,
                    "PGN, SGF, or lines of JSON, moves or positions; - for standard input")
        ->required();
    replay.add_option("--game", arguments_.game,
                      "The game of every record; a C game must be given");

    CLI::App& perft = add("perft", cli::perft, "Count the move sequences of a length", "reversi 8");
    add_game(perft);
    perft.add_option("DEPTH", arguments_.depth, "The length")
        ->required()
        ->check(CLI::Range(0, 1000));
    add_position(perft);

    add("list", cli::list, "Show the games, players, options and terminals", "");
  }

  [[nodiscard]] std::vector<cli::Syntax> syntax() const {
    std::vector<cli::Syntax> commands;
    for (const CLI::App* app : app_.get_subcommands({})) {
      cli::Syntax& command = commands.emplace_back();
      command.name = app->get_name();
      for (const CLI::Option* option : app->get_options()) {
        (option->nonpositional() ? command.options : command.operands)
            .push_back(option->get_name());
      }
    }
    return commands;
  }

  void parse(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success&) {
      throw;
    } catch (const CLI::ParseError& error) {
      // A misspelt option often explains the rest.
      refuse_extras();
      throw InputError(fmt::format("{}; see --help", error.what()));
    }
    refuse_extras();
    if (app_.get_subcommands().empty()) throw InputError("a command is needed\n" + app_.help());
  }

  /// CLI11 lets unknown words through, so that the nearest valid name can be given here.
  void refuse_extras() {
    std::vector<std::string> names;
    if (const auto extras = app_.remaining(); !extras.empty()) {
      for (const CLI::App* app : app_.get_subcommands({})) names.push_back(app->get_name());
      throw InputError(unknown_name("command", extras.front(), names));
    }
    for (const CLI::App* app : app_.get_subcommands()) {
      if (app->remaining().empty()) continue;
      const std::string extra = app->remaining().front();
      for (const CLI::Option* option : app->get_options()) {
        if (option->nonpositional()) names.push_back(option->get_name());
      }
      throw InputError(app->get_name(), extra.starts_with('-')
                                            ? unknown_name("option", extra, names)
                                            : fmt::format("one argument too many: '{}'", extra));
    }
  }

  CLI::App app_{"Evolves and compares game players that use Monte Carlo tree search.", "evomcts"};
  Arguments arguments_;
  Command command_ = nullptr;
  bool plays_many_games_ = false;
};

}  // namespace

int run_command_line(int argc, char** argv, const Catalogue& catalogue) {
  try {
    return CommandLine(argc > 0 ? argv[0] : "evomcts").run(argc, argv, catalogue);
  } catch (const std::bad_alloc&) {
    std::fputs("evomcts: out of memory; see --memory, and the players' option memory\n", stderr);
    return 1;
  } catch (const WrongAnswer& error) {
    tell("evomcts: {}\n`evomcts check GAME` looks for more faults.\n", error.in_full());
    return 2;
  } catch (const std::exception& error) {
    tell("evomcts: {}\n", error.what());
    return dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
  }
}

}  // namespace evomcts
