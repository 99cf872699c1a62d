// Answers that could mislead, and positions in which a search without care blunders.
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::AnyOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

Json analysed(const std::string& game, const std::string& player, const std::string& moves) {
  return run({"analyse", game, player, "--moves", moves, "--json"}).json();
}

/// Black has an open two on the bottom row, and makes it an open three with 3 or 6.
constexpr const char* kOpenTwo = "4 4 5 5";

TEST(Analyse, GivesEachMoveOfAlphaBetaItsTrueValue) {
  for (const char* options : {"", ",deepening=false", ",thrifty=true"}) {
    const Json result = analysed("connect4", std::string("alphabeta:depth=4") + options, kOpenTwo);
    ASSERT_EQ(result["moves"].size(), 7U);
    for (const Json& entry : result["moves"]) {
      const std::string move = entry["move"];
      if (move == "3" || move == "6") {
        EXPECT_EQ(entry["proven"], "win");
        EXPECT_EQ(entry["plies"], 3);
        continue;
      }
      const Json reply = analysed("connect4", "alphabeta:depth=3", kOpenTwo + (" " + move));
      EXPECT_EQ(entry["value"], -reply["moves"][0]["value"].get<double>()) << move << options;
      EXPECT_FALSE(entry.contains("proven"));
    }
  }
}

TEST(Analyse, NamesProvenLossesBesideAWin) {
  // Each side has three in a column.
  const std::string said =
      run({"analyse", "connect4", "alphabeta:depth=4", "--moves", "1 7 1 7 1 7"}).out;
  EXPECT_THAT(said, AllOf(ContainsRegex("\n  1 [^\n]* win in 1\n"),
                          ContainsRegex("\n  4 [^\n]* loss in 2\n")));
}

TEST(Analyse, KeepsTheProofAndTheDepthOfASearchOnABudget) {
  const Json result = analysed("reversi", "alphabeta:depth=50,nodes=2000", "d3 c5");
  EXPECT_EQ(result["moves"][0]["move"], result["best"]);
  EXPECT_EQ(result["moves"][0]["depth"], result["player"]["depth"]);
  EXPECT_GT(result["moves"].size(), 1U);
}

TEST(Analyse, WarnsOfAMoveThatOverlooksAWinInOne) {
  const Words threat{"--moves", "1 7 1 7 1"};
  int warnings = 0;
  for (const char* seed : {"1", "2", "3", "4"}) {
    const Words rest = threat + Words{"--json", "--seed", seed};
    const Json blind = run(Words{"analyse", "connect4", "es-p:playouts=7"} + rest).json();
    EXPECT_EQ(blind.contains("warning"), blind["best"] != "1");
    if (blind.contains("warning")) {
      ++warnings;
      EXPECT_THAT(blind["warning"].get<std::string>(),
                  HasSubstr("loses at once, and 1 does not. With solver=true"));
    }
    const Json safe =
        run(Words{"analyse", "connect4", "es-p:playouts=7,solver=true"} + rest).json();
    EXPECT_EQ(safe["best"], "1");
    EXPECT_FALSE(safe.contains("warning"));
  }
  EXPECT_GT(warnings, 0);
  EXPECT_THAT(run({"analyse", "connect4", "random", "--moves", "1 7 1 7 1 6"}).out,
              AllOf(HasSubstr("Warning: 1 wins at once."), Not(HasSubstr("solver"))));
}

TEST(Blunders, AnEvolvedPlayerTakesAWinThatItsFormulaRanksLow) {
  const Json result = analysed("hex", "evo:from=hex-strong,playouts=20",
                               "a2 e5 a3 f5 a4 g5 a5 h5 a6 e7 a7 f7 a8 g7 a9 h7 a10 f9 a11 g9");
  EXPECT_THAT(result["best"].get<std::string>(), AnyOf("a1", "b1"));
}

TEST(Blunders, AndBlocksOneThatWideningHasNotReached) {
  const ScratchFolder folder;
  write_file(folder / "formula",
             "# player = evo:c=0.2,prior=0.5,widening=0.5,candidates=1\nZero\n");
  EXPECT_EQ(analysed("examples/gomoku.c", "evo:playouts=200,from=" + (folder / "formula").string(),
                     "c4 c3 c5 o1 c6 o15 c7")["best"],
            "c8");
}

TEST(Blunders, TheSolverProvesAMateThatBeginsWithASacrifice) {
  const Json result = run({"analyse", "chess", "uct:playouts=20000,solver=true,cutoff=20", "--fen",
                           "2r3k1/5ppp/8/8/8/8/4QPPP/4R1K1 w - - 0 1", "--json"})
                          .json();
  EXPECT_EQ(result["best"], "e2e8");
  EXPECT_EQ(result["moves"][0]["proven"], "win");
  EXPECT_EQ(result["moves"][0]["plies"], 3);
}

TEST(Blunders, ALookoutAtEveryNodeProvesAMateSooner) {
  const auto playouts = [](const std::string& options) {
    const Json result = run({"analyse", "chess", "uct:playouts=1e5,solver=true,cutoff=4" + options,
                             "--fen", "4r2k/6pp/7N/3Q4/8/8/8/6K1 w - - 0 1", "--json"})
                            .json();
    EXPECT_EQ(result["best"], "d5g8");
    return result["player"]["playouts"].get<int>();
  };
  EXPECT_LT(playouts(""), playouts(",lookout=false"));
}

TEST(AlphaBeta, TakesNoFormulaThatRatesMovesUnlessItWasEvolvedForIt) {
  EXPECT_THAT(complaint({"analyse", "hex", "alphabeta:from=hex-strong"}),
              HasSubstr("rates moves in this game"));
  run({"analyse", "hex", "greedy:from=hex-strong"});
  run({"analyse", "reversi", "alphabeta:from=reversi,depth=2"});
  const ScratchFolder folder;
  write_file(folder / "formula", "# player = alphabeta:ordering=true\nManCount\n");
  run({"analyse", "hex:size=4", "alphabeta:from=" + (folder / "formula").string()});
}

TEST(AlphaBeta, KeepsSuchAFormulaInATournamentThatHasBegun) {
  const ScratchFolder folder;
  write_file(folder / "formula", "ManCount\n");
  write_file(folder / "cup.toml",
             "game = 'hex:size=3'\ngames = 2\n[[players]]\nplayer = 'random'\n[[players]]\nplayer "
             "= 'alphabeta:from=" +
                 (folder / "formula").string() + "'\n");
  const Words tournament{"tournament", folder / "cup.toml", "--out", folder / "cup"};
  EXPECT_THAT(complaint(tournament), HasSubstr("rates moves in this game"));
  make_folder(folder / "cup");
  write_file(folder / "cup/games.jsonl", "");
  run(tournament);
}

TEST(StartFrom, IsHeldToTheLimitsOfBreeding) {
  const ScratchFolder folder;
  write_file(folder / "start", "Plus(Mobility, Plus(Mobility, Plus(ManCount, One)))\n");
  const std::string start =
      "breeding.min_initial_depth=1 breeding.max_initial_depth=1 start_from=" +
      (folder / "start").string();
  EXPECT_THAT(complaint(evolve(folder / "run", start + " breeding.max_size=5")),
              HasSubstr("7 nodes, and breeding.max_size is 5"));
  EXPECT_THAT(complaint(evolve(folder / "run", start + " breeding.max_depth=2")),
              HasSubstr("depth 3, and breeding.max_depth is 2"));
  EXPECT_FALSE(std::filesystem::exists(folder / "run"));
  run(evolve(folder / "run", start + " breeding.max_size=7 breeding.max_depth=3"));
}

}  // namespace
}  // namespace evomcts
