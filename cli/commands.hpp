#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "arena/catalogue/catalogue.hpp"
#include "arena/game_writer.hpp"
#include "arena/runner.hpp"
#include "base/stats/sprt.hpp"

namespace evomcts::cli {

/// The command line, parsed. Each command has some of these.
struct Arguments {
  /// As it was started, for the commands that it suggests.
  std::string program;
  /// The config, run folder or file that the command works on.
  std::string path;
  std::string out;
  std::vector<std::string> overrides;
  std::string game;
  std::vector<std::string> players{2};
  std::string moves;
  std::string fen;
  std::string formula;
  /// 0 for the default.
  int games = 0;
  int opening = 0;
  int depth = 0;
  std::uint64_t seed = 1;
  bool json = false;
  bool second = false;
  /// From 1.
  int seat = 1;
  bool equal_time = false;
  bool sprt = false;
  Sprt test;

  // What the work may use.
  int threads = 0;
  std::string simd;
  double memory = Control().memory;
  std::string max_time;

  // Of a run.
  std::string time{};
  std::string think{};

  // Of an export.
  std::string prefix{};
  bool readable = false;
  bool library = false;
  bool slim = false;
  bool web = false;

  /// Of the opponent in `play`; 0 leaves it to its spec.
  int level = 0;

  // Of a match, and the files also of a tournament.
  std::string book{};
  int book_plies = 0;
  GameFiles game_files{};
};

struct Context {
  const Arguments& arguments;
  const Catalogue& catalogue;
  /// Without a progress.
  Control control;
};

using Command = void (*)(const Context&);

void evolve(const Context& context);
void resume(const Context& context);
void status(const Context& context);
void export_run(const Context& context);
void report(const Context& context);

void match(const Context& context);
void tournament(const Context& context);

void analyse(const Context& context);
void play(const Context& context);
void engine(const Context& context);

void check(const Context& context);
void replay(const Context& context);
void perft(const Context& context);
void list(const Context& context);

}  // namespace evomcts::cli
