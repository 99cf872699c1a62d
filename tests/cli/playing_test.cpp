#include "catalogue/catalogue.hpp"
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

TEST(Engine, SpeaksGtp) {
  const auto answers = [](const char* game, const char* commands) {
    return run({"engine", game, "uct:playouts=200"}, commands).out;
  };
  EXPECT_EQ(answers("reversi",
                    "1 protocol_version # two\r\n\nknown_command undo\nundo\nplay b A1\nplay B "
                    "D3\nplay black c5\nundo\nboardsize 9\n7 dance\nquit\nname\n"),
            "=1 2\n\n= true\n\n? cannot undo\n\n? illegal move\n\n= \n\n? illegal move\n\n= \n\n? "
            "unacceptable size\n\n?7 unknown command\n\n= \n\n");
  EXPECT_THAT(answers("hex",
                      "boardsize 3 3\nplay b a1\nplay w b1\nplay b a2\nplay w b2\ngenmove "
                      "b\nfinal_score\ngenmove w\nshowboard\n"),
              AllOf(HasSubstr("= a3\n\n= B+\n\n= resign\n\n"),
                    HasSubstr(" 1 x o .\n  2 x o .\n   3 x . .\n\n")));
  EXPECT_THAT(complaint({"engine", "carcassonne", "uct"}), HasSubstr("has chance"));
}

TEST(Engine, SpeaksUci) {
  const auto answers = [](const char* player, const char* commands) {
    return run({"engine", "chess", player}, commands).out;
  };
  EXPECT_THAT(answers("uct:cutoff=10",
                      "uci\nisready\nposition startpos moves f2f3\ngo wtime 900 btime "
                      "900\nposition startpos moves f2f3 e7e5 g2g4\ngo nodes 777\n"),
              AllOf(HasSubstr("uciok\nreadyok\n"),
                    testing::EndsWith("info nodes 777 pv d8h4\nbestmove d8h4\n")));
  EXPECT_THAT(answers("alphabeta", "position fen 6k1/5ppp/8/8/8/8/8/R3K3 w Q - 0 1\ngo depth 2\n"),
              HasSubstr("bestmove a1a8"));
  for (const char* player : {"uct", "alphabeta:depth=50"}) {
    EXPECT_THAT(answers(player, "go infinite\nstop\ngo movetime 20\n"),
                ContainsRegex("bestmove [a-h][12].*bestmove [a-h][12]"));
  }
  EXPECT_THAT(answers("uct", "position startpos moves e2e5\ngo\n"),
              AllOf(HasSubstr("not a legal move"), HasSubstr("bestmove 0000")));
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

  EXPECT_THAT(complaint({"match", "hex", "engine:" + engine("boardsize 'echo \\?'"), "uct"}),
              HasSubstr("it refused 'boardsize 11'"));
  EXPECT_THAT(complaint({"match", "hex", "engine:command=no-such-engine", "uct"}),
              HasSubstr("cannot be started: No such file"));
  EXPECT_THAT(complaint({"match", "hex", "engine", "uct"}), HasSubstr("needs a command"));
}

}  // namespace
}  // namespace evomcts
