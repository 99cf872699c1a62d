#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::AnyOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::MatchesRegex;

/// The answers to commands between semicolons, without those that are a bare "=".
Words gtp(const std::string& game, std::string commands,
          const std::string& player = "uct:playouts=200") {
  std::ranges::replace(commands, ';', '\n');
  const std::string said = run({"engine", game, player}, commands).out;
  Words answers;
  for (std::size_t at = 0, end = 0; (end = said.find("\n\n", at)) != std::string::npos;
       at = end + 2) {
    if (said.substr(at, end - at) != "= ") answers.push_back(said.substr(at, end - at));
  }
  return answers;
}

TEST(Gtp, FramesItsAnswersAsTheSpecificationDoes) {
  EXPECT_EQ(run({"engine", "reversi", "uct"},
                "1 protocol_version # two\r\n\nknown_command\tun\x01"
                "do\nundo\nplay b A1\nplay B "
                "D3\nplay black c5\nundo\nboardsize 9\n7 dance\nquit\nname\n")
                .out,
            "=1 2\n\n= true\n\n? cannot undo\n\n? illegal move\n\n= \n\n? illegal move\n\n= \n\n? "
            "unacceptable size\n\n?7 unknown command\n\n= \n\n");
  EXPECT_EQ(
      gtp("hex", "play b;play red a1;boardsize big;komi;time_settings 1 2;time_left b soon 0"),
      Words(6, "? syntax error"));
  EXPECT_THAT(complaint({"engine", "carcassonne", "uct"}), HasSubstr("has chance"));
}

TEST(Gtp, PlaysAGameToItsEnd) {
  EXPECT_THAT(
      gtp("hex",
          "boardsize 3 3;play b a1;play w b1;play b a2;play w b2;genmove b;"
          "final_score;genmove w;showboard"),
      ElementsAre("= a3", "= B+", "= resign", HasSubstr(" 1 x o .\n  2 x o .\n   3 x . .")));
}

TEST(Gtp, TakesStonesInAnyOrderOfColoursAndUndoesThemOneByOne) {
  EXPECT_THAT(
      gtp("hex:size=3",
          "play w a2;play w b2;play w a2;play b c1;play b c2;showboard;"
          "undo;undo;genmove w;final_score;undo;undo;showboard;undo;undo"),
      ElementsAre("? illegal move", HasSubstr(" 1 . . x\n  2 o o x\n"), AnyOf("= c1", "= c2"),
                  "= W+", HasSubstr(" 1 . . .\n  2 o . .\n"), "? cannot undo"));
  EXPECT_THAT(gtp("reversi", "play w e3;genmove w"), ElementsAre(MatchesRegex("= (c5|c6|d6)")));
}

TEST(Gtp, SwapsInHexUnderTheNameThatGuisKnow) {
  const std::string solver = "alphabeta:depth=10";
  EXPECT_THAT(gtp("hex:size=3,swap=true", "play b b2;genmove w", solver),
              ElementsAre("= swap-pieces"));
  EXPECT_THAT(gtp("hex:size=3,swap=true", "play b b1;play w swap-pieces;showboard;play b swap"),
              ElementsAre(HasSubstr(" 1 . . .\n  2 o . .\n"), "? illegal move"));
  // HexGui sets the board up afresh after a swap, and other controllers exchange the colours.
  for (const char* swapped : {"play w b2;genmove b", "play b b2;play w swap-sides;genmove w"}) {
    EXPECT_THAT(gtp("hex:size=3,swap=true", swapped, solver),
                ElementsAre(MatchesRegex("= [a-c][1-3]")));
  }
  EXPECT_THAT(gtp("hex:size=3", "play b b1;play w swap-pieces"), ElementsAre("? illegal move"));
}

TEST(Gtp, KnowsOthelloAsQuarryDoes) {
  EXPECT_THAT(gtp("reversi", "list_games;set_game Othello;set_game Go"),
              ElementsAre("= Othello\nReversi", "? unsupported game"));
  EXPECT_THAT(gtp("hex", "list_games;set_game hex"), ElementsAre("= Hex"));
  // One of the shortest games, which ends with 13 black discs.
  EXPECT_THAT(gtp("reversi",
                  "play b e6;play w f4;play b e3;play w f6;play b g5;play w d6;"
                  "final_score;play b e7;play w f5;play b c5;final_score"),
              ElementsAre("? cannot score", "= B+64"));
}

TEST(Gtp, AClockEndsASearchThatHasNoOtherEnd) {
  for (const char* clock : {"time_settings 1 0 0", "time_settings 0 1 40", "time_left b 1 0",
                            "time_settings 100000000 0 0;time_left b 0 0"}) {
    for (const char* player : {"uct:playouts=1e9", "alphabeta:depth=90,deepening=false"}) {
      EXPECT_THAT(gtp("hex", clock + std::string(";genmove b"), player),
                  ElementsAre(MatchesRegex("= [a-k][0-9]+")));
    }
  }
  EXPECT_EQ(gtp("hex", "time_settings 0 1 0;time_left b 0 0;genmove b"), gtp("hex", "genmove b"));
}

TEST(Gtp, LoadsAnSgfFileUpToAMoveAndSuggestsWithoutPlaying) {
  const ScratchFolder folder;
  write_file(folder / "Game.sgf", "(;FF[4]GM[11]SZ[3];B[a1];W[b1];B[a2];W[b2];B[a3])");
  const std::string load = "loadsgf " + (folder / "Game.sgf").string();
  EXPECT_THAT(
      gtp("hex:size=7", load + ";final_score;" + load + " 5;reg_genmove b;reg_genmove b;undo;" +
                            load + ".missing;showboard"),
      ElementsAre("= B+", "= a3", "= a3", "? cannot load file",
                  AllOf(HasSubstr(" 1 x o .\n  2 x . .\n   3 . . ."))));
}

TEST(Gtp, LeavesOutTheColumnIOfAGameThatHasOne) {
  const Words answers =
      gtp("examples/gomoku.c",
          "play b I1;play b J1;play w P1;play b K1;play w P2;play b L1;play w P3;play b M1;"
          "play w H1;genmove b",
          "uct:solver=true,playouts=10");
  EXPECT_THAT(answers, ElementsAre("? illegal move", "= n1"));
}

}  // namespace
}  // namespace evomcts
