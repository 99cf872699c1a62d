#include <fmt/format.h>

#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;

TEST(Records, ReplayAnswersTheGoodGamesAndNamesTheBadOnes) {
  const Outcome outcome =
      attempt({"replay", "-"}, "[Event \"a\"]\n1. e4 e4 *\n[Event \"b\"]\n1. f3 e5 2. g4 Qh4# 0-1");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, R"({"legal":[20,20,19,30],"winner":"second","score":[3940,5140]})"
                         "\n");
  EXPECT_THAT(outcome.err, HasSubstr("standard input:2: game 1: move 2: 'e4' is not a legal move"));
  EXPECT_THAT(outcome.err, HasSubstr("1 of 2 games could not be read"));

  const Json swapped = run({"replay", "-"}, "(;GM[11]SZ[3];B[b2];W[swap];B[a1])").json();
  EXPECT_EQ(swapped["legal"], Json({9, 9, 8}));
  EXPECT_EQ(run({"replay", "-", "--game", "examples/gomoku.c:size=9"}, "e5D4e4").json()["legal"],
            Json({81, 80, 79}));
}

TEST(Records, ALongPgnNeedsNoMoreMemoryThanAShortOne) {
  const std::string game =
      fmt::format("[Event \"e\"]\n\n1. e4 {{{}}} *\n\n", std::string(4000, 'x'));
  const ScratchFolder folder;
  const auto limited = [&](int games) {
    std::string text;
    for (int i = 0; i < games; ++i) text += game;
    write_file(folder / "games.pgn", text);
    return Process({"replay", folder / "games.pgn"}, "", {"prlimit", "--data=16000000"}).wait();
  };
  // The long one has 24 MB.
  for (const int games : {1, 6000}) EXPECT_EQ(std::ranges::count(limited(games).out, '\n'), games);
}

TEST(Records, EveryCommandTakesMovesAndPositionsAsTheyAreWritten) {
  EXPECT_EQ(run({"perft", "connect4", "1", "--moves", "222222"}).out, "6\n");
  EXPECT_EQ(run({"perft", "chess", "1", "--fen", "7k/8/8/8/8/8/P7/K7 b KQkq - hmvc 1;", "--moves",
                 "1... Kg8"})
                .out,
            "4\n");
  const std::string pgn = "[FEN \"7k/8/6K1/8/8/8/8/R7 b - -\"]\n\n1... Kg8 *";
  EXPECT_EQ(run({"analyse", "chess", "alphabeta", "--moves", pgn, "--json"}).json()["best"],
            "a1a8");
  EXPECT_THAT(run({"play", "chess", "random", "--moves", "1. e4 f6 2. d4 g5"}, "Qh5#\n").out,
              HasSubstr("You win"));
}

TEST(Records, ACGameMayBeSavedAsUtf16) {
  const ScratchFolder folder;
  const auto save = [&](const char* name, const std::string& text) {
    std::string wide = "\xFF\xFE";
    for (const char letter : text) wide += {letter == '\n' ? '\r' : letter, '\0'};
    write_file(folder / name, wide);
  };
  save("game.c", "/* Ren\xE9's */\n#include \"rules.h\"\n");
  save("rules.h", read_file(EVOMCTS_ROOT "/examples/kalah.c"));
  EXPECT_EQ(run({"perft", folder / "game.c", "2"}).out, "35\n");
}

TEST(Records, ARunTakesAListAndAPrintedFormula) {
  const ScratchFolder folder;
  const std::string formula = "CornerCount - 3*Mobility";
  write_file(folder / "formula.txt", formula);
  const Words list{"--set", R"(primitives=["Minus", "Mobility"])"};
  run(evolve(folder / "a", "generations=1") + list +
      Words{"--set", "start_from=" + (folder / "formula.txt").string()});
  run(evolve(folder / "b", "generations=1 primitives=[Minus,Mobility]") +
      Words{"--set", "start_from=" + formula});
  run(evolve(folder / "c", "generations=1") + list);
  EXPECT_EQ(status_of(folder / "a")["fingerprint"], status_of(folder / "b")["fingerprint"]);
  EXPECT_NE(status_of(folder / "a")["fingerprint"], status_of(folder / "c")["fingerprint"]);
  run(Words{"resume", folder / "c"} + list);
  EXPECT_THAT(complaint({"resume", folder / "c", "--set", "primitives=[Minus]"}),
              HasSubstr("only generations can change"));
}

TEST(Records, SearchesSwapAWinningStoneAndLeaveALosingOne) {
  for (const char* player : {"uct:playouts=20000", "rave:playouts=20000",
                             "evo:from=hex,playouts=5000", "alphabeta:depth=9"}) {
    const auto answer = [&](const char* stone) {
      return run({"analyse", "hex:size=3,swap=true", player, "--moves", stone, "--json"})
          .json()["best"];
    };
    EXPECT_EQ(answer("b2"), "swap") << player;
    EXPECT_NE(answer("a1"), "swap") << player;
  }
  // RAVE must not give the swap up after an unlucky start.
  for (const char* seed : {"1", "2", "3", "4", "5", "6"}) {
    EXPECT_EQ(run({"analyse", "hex:size=7,swap=true", "rave:playouts=10000", "--moves", "d4",
                   "--seed", seed, "--json"})
                  .json()["best"],
              "swap");
  }
}

TEST(Replay, ReadsUpToANullMoveAndAStarWithoutASpace) {
  const Outcome outcome =
      run({"replay", "-"},
          "1. e4 e5 (1... -- 2. d4 Z0) 2. Nf3 Nc6*\n\n1. e4 e5 2. Nf3 -- 3. Nxe5 d6 1/2-1/2\n");
  const Words lines = split(outcome.out, "\n");
  ASSERT_EQ(lines.size(), 2);
  EXPECT_EQ(Json::parse(lines[0])["legal"].size(), 4);
  EXPECT_EQ(Json::parse(lines[1])["legal"].size(), 3);
  EXPECT_THAT(outcome.err, testing::HasSubstr(":3: move 4 is a null move"));
}

TEST(Replay, KeepsAnEpdCommentWhole) {
  EXPECT_EQ(
      run({"perft", "chess", "1", "--fen", "4k3/8/8/8/8/8/8/4K2R w - - c0 \"a; hmvc 100; b\";"})
          .out,
      "14\n");
}

}  // namespace
}  // namespace evomcts
