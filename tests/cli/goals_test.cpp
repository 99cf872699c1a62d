#include "tests/cli/program.hpp"

// Self-play in games whose goal is far away, or takes a program to see.
namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::string kRace = "tests/c_games/race.c";

/// A short run that measures nothing.
Words learn_game(const std::string& game, const std::filesystem::path& out, std::string_view more) {
  return Words{"evolve", "--game", game, "--think", "0.1ms", "--out", out} +
         settings(
             "selfplay.position_cost=100 finale.race_games=0 finale.games=0 costs.uct=100 "
             "costs.value=200 costs.guided=200 finale.readable_positions=0") +
         settings(more);
}

TEST(DistantGoal, IsFoundWithoutAScoreAndReachedWithoutShuffling) {
  const ScratchFolder folder;
  const Outcome outcome =
      run(learn_game(kRace, folder / "run", "generations=6 selfplay.nodes=500000"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("had a winner")));
  const Json match = run({"match", kRace, "evo:playouts=50,from=" + (folder / "run").string(),
                          "random", "--games", "20", "--json"})
                         .json();
  EXPECT_EQ(match["score"], 1);
  // Three men have 32 steps to go, and a draw comes after 60.
  EXPECT_LT(match["players"][0]["moves"], 20 * 36);
}

TEST(DistantGoal, ThatIsNeverReachedGetsAWarningWithAdvice) {
  const ScratchFolder folder;
  std::string rules = read_file(EVOMCTS_ROOT "/" + kRace);
  const std::string limit = "MaxPlies = 120";
  rules.replace(rules.find(limit), limit.size(), "MaxPlies = 20");
  write_file(folder / "short.c", rules);
  const std::string game = folder / "short.c";
  const std::string size = "generations=3 selfplay.nodes=100000 selfplay.warm_up=1";
  EXPECT_THAT(
      run(learn_game(game, folder / "blind", size)).out,
      AllOf(HasSubstr("only 0 of self-play's"), HasSubstr("no signal"), HasSubstr("`score`")));
  EXPECT_THAT(run(learn_game(game + ":score=1", folder / "guided", size)).out,
              HasSubstr("play for the score alone"));
}

TEST(EvolvedPrograms, AreInTheChampionItsReadableTwinAndTheReportUnlessSwitchedOff) {
  const ScratchFolder folder;
  const std::string size =
      "generations=3 selfplay.nodes=200000 selfplay.warm_up=3 finale.readable_positions=2048 "
      "programs.charge=0.01 ";
  run(learn_game("hex:size=7", folder / "run", size));
  EXPECT_THAT(read_file(folder / "run/champion.txt"),
              AllOf(HasSubstr("breadth="), HasSubstr("\nprogram Distance("), HasSubstr("\nset ")));
  EXPECT_THAT(
      read_file(folder / "run/readable.txt"),
      AllOf(HasSubstr(") is the distance from "), HasSubstr("multiplies the odds of a move")));
  run({"report", folder / "run", "--out", folder / "report.html"});
  EXPECT_THAT(read_file(folder / "report.html"), HasSubstr("the distance from "));
  run({"export", folder / "run", "--readable", "--out", folder / "c"});

  run(learn_game("hex:size=7", folder / "none", size + "programs.choice=none policy.use=never"));
  EXPECT_THAT(read_file(folder / "none/champion.txt"),
              AllOf(Not(HasSubstr("\nprogram ")), Not(HasSubstr("policy"))));
}

}  // namespace
}  // namespace evomcts
