#include "arena/catalogue/catalogue.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

TEST(Play, DrawsTheBoardAsksAgainHintsAndUndoes) {
  const std::string said =
      run({"play", "reversi", "uct:playouts=50"}, "undo\nd9\nhint\n D3 \nundo\nquit\nc4\n").out;
  const std::string start = " 4 . . . o x . . .\n 5 . . . x o . . .\n";
  EXPECT_THAT(said, AllOf(HasSubstr("Legal moves:\n  d3 c4 f5 e6"), HasSubstr("no move yet"),
                          HasSubstr("'d9' is not a legal move"), ContainsRegex("Try (d3|c4|f5|e6)"),
                          ContainsRegex("computer plays (c3|e3|c5)")));
  EXPECT_GT(said.rfind(start), said.rfind("computer plays"));
}

TEST(Play, EndsWithTheResult) {
  EXPECT_THAT(run({"play", "connect4", "random", "--moves", "1 2 1 2 1 2"}, "1\n3\n").out,
              AllOf(HasSubstr("You win"), HasSubstr("The game is over")));
  EXPECT_THAT(run({"play", "chess", "greedy", "--moves", "f2f3 e7e5"}, "g2g4\n").out,
              AllOf(HasSubstr(" 4 . . . . . . P q\n"), HasSubstr("The computer wins")));
}

TEST(Play, WorksInEveryGameFromEitherSide) {
  for (const GameEntry& game : builtin_games()) {
    EXPECT_THAT(run({"play", game.name, "uct:playouts=5", "--second"}, "hint\n").out,
                AllOf(HasSubstr("Legal moves:"), HasSubstr("Try ")))
        << game.name;
  }
}

Json against_random(const std::string& game, const std::string& engine, const char* games = "2") {
  return run({"match", game, "engine:" + engine, "random", "--games", games, "--opening", "2",
              "--json"})
      .json();
}

TEST(OutsideEngine, PlaysWholeGamesByEitherProtocol) {
  const std::string self = "command=\"'" EVOMCTS_PROGRAM "' engine ";
  for (const auto& [game, engine] :
       {std::pair<std::string, std::string>{"hex:size=5", self + "hex uct:playouts=2000\""},
        {"reversi", self + "reversi alphabeta\""},
        {"chess", self + "chess alphabeta\",go=depth 3"},
        {"reversi", "command=/usr/games/gtp-rhino -l 1 -b 0"},
        {"chess", "command=/usr/games/stockfish,go=depth 4,setup=setoption name Hash value 1"}}) {
    const Json result = against_random(game, engine);
    EXPECT_GT(result["score"], 0.5) << engine;
    EXPECT_FALSE(result["players"][0].contains("forfeits")) << result;
  }
}

TEST(OutsideEngine, MayOpenItsInputByNameIsHeardAndIsAskedToQuit) {
  const ScratchFolder folder;
  const std::string log = folder / "log";
  write_file(folder / "wrapper", "echo warming up >&2\ntee -a " + log +
                                     " </dev/stdin | '" EVOMCTS_PROGRAM "' engine hex random\n");
  const std::string engine = "engine:command=sh " + (folder / "wrapper").string();
  const Words rest{"random", "--games", "2", "--threads", "1"};
  EXPECT_THAT(run(Words{"match", "hex:size=3", engine} + rest).err, HasSubstr("warming up"));
  // One engine is only greeted.
  EXPECT_EQ(std::ranges::count(split(read_file(log)), "quit"), 3);
  EXPECT_THAT(run(Words{"match", "hex:size=3", engine + ",quiet=true"} + rest).err,
              testing::Not(HasSubstr("warming up")));
}

TEST(OutsideEngine, ShowsASetoptionThatHasNoEffectAndTakesAFen) {
  const std::string engine =
      "engine:command=/usr/games/stockfish,go=depth 3,setup=setoption name Hashes value 1;"
      "setoption name Skill Level value 99;setoption name hash value 1";
  const Outcome outcome = run({"analyse", "chess", engine, "--fen",
                               "6k1/8/R7/1R6/8/8/8/K7 w - - 0 1", "--moves", "a6a7 g8h8"});
  EXPECT_THAT(outcome.out, HasSubstr("Best move: b5b8"));
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("there is no option 'Hashes'"), HasSubstr("No such option: Hashes"),
                    HasSubstr("from 0 to 20, not '99'"), testing::Not(HasSubstr("name hash"))));
}

TEST(OutsideEngine, ForfeitsWithAVerdictAndTheMatchGoesOn) {
  const ScratchFolder folder;
  write_file(
      folder / "engine",
      "while read word rest; do if [ $word = $1 ]; then eval \"$2\"; else echo '='; fi; done");
  const auto engine = [&](const std::string& fault) {
    return "timeout=2,command=\"sh " + (folder / "engine").string() + " " + fault + "\"";
  };
  for (const auto& [fault, verdict] :
       {std::pair{"genmove 'sleep 100'", "did not answer within 2 s"},
        {"genmove exit", "died"},
        {"genmove 'echo = z9'", "made the illegal move 'z9'"},
        {"genmove 'echo = resign'", "resigned"}}) {
    const Json result = against_random("reversi", engine(fault));
    EXPECT_EQ(result["losses"], 2);
    EXPECT_EQ(result["players"][0]["forfeits"], (Json{{verdict, 2}}));
  }
  const Words tournament{
      "tournament", "example", "--out", folder / "t",
      "--set",      "games=2", "--set", "players.2.player=engine:" + engine("genmove exit")};
  for (int pass = 0; pass < 2; ++pass)
    EXPECT_THAT(run(tournament).out, HasSubstr("alpha-beta forfeited 8 games: it died."));

  EXPECT_THAT(
      complaint({"match", "hex", "engine:" + engine("boardsize 'echo \\? too big'"), "uct"}),
      HasSubstr("it refused 'boardsize 11': too big"));
  EXPECT_THAT(complaint({"match", "hex", "engine:command=no-such-engine", "uct"}),
              HasSubstr("cannot be started: No such file"));
  EXPECT_THAT(complaint({"match", "hex", "engine", "uct"}), HasSubstr("needs a command"));
}

}  // namespace
}  // namespace evomcts
