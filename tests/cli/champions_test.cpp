// Who holds a run's title, and what the run says of its progress.
#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

namespace evomcts::champions_test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

struct Champions : testing::Test {
  static std::string value_in(const fs::path& file) {
    const std::string text = read_file(file);
    return text.substr(text.find("# player"));
  }

  ScratchFolder folder;
  fs::path work = folder / "run";
};

TEST_F(Champions, ABetterValueTakesTheTitleAndTheEarlierOneStaysInTheFolder) {
  run(learn(work,
            "game=hex:size=6 generations=1 selfplay.warm_up=0 costs.value=1000 costs.uct=1e4"));
  const std::string first = value_in(work / "champion.txt");
  const Outcome outcome = run({"resume", work, "--set", "generations=16"});
  EXPECT_THAT(outcome.out, HasSubstr("It took the title from the champion of generation 1,"));
  EXPECT_EQ(value_in(work / "champions/1.txt"), first);
  const Json status = status_of(work);
  EXPECT_EQ(status["champion_generation"], 16);
  EXPECT_EQ(status["against_previous"]["generation"], 1);
  EXPECT_GT(status["against_previous"]["score"], 0.5);
}

TEST_F(Champions, OneThatLosesDoesNotAndTheConfigRepeatsThat) {
  run(learn(work, "game=hex:size=5 generations=8 costs.value=1000 costs.uct=1e4"));
  // One more generation is about as good, and so soon loses a match.
  std::string first;
  int generation = 8;
  for (std::string said; said.find("It keeps the title: the value of") == std::string::npos;) {
    ASSERT_LT(generation, 24);
    first = value_in(work / "champion.txt");
    said = run({"resume", work, "--set", "generations=" + std::to_string(++generation)}).out;
  }
  EXPECT_EQ(value_in(work / "champion.txt"), first);
  const Json status = status_of(work);
  EXPECT_EQ(status["champion_generation"], generation - 1);
  EXPECT_LT(status["failed_challenge"]["score"], 0.5);
  run({"export", work, "--out", folder / "export"});
  EXPECT_EQ(value_in(folder / "export/champion.txt"), first);
  run({"report", work});

  run({"evolve", work / "config.toml", "--out", folder / "again"});
  Json again = status_of(folder / "again");
  // This is from an earlier finale.
  again["against_previous"] = status["against_previous"];
  EXPECT_EQ(again, status);
}

TEST_F(Champions, AYoungRunSaysThatItStillImproves) {
  const Outcome outcome = run(learn(work,
                                    "game=hex:size=7 generations=6 selfplay.warm_up=0 "
                                    "costs.value=500 finale.half_games=400"));
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("The run still improves."), HasSubstr("half the time"),
                                 HasSubstr("a quarter of the time")));
  EXPECT_THAT(run({"status", work}).out, HasSubstr("The run still improves."));
  const Json status = status_of(work);
  EXPECT_EQ(status["improving"], true);
  EXPECT_EQ(status["against_previous"], status["against_half"]);
}

TEST_F(Champions, ARunThatHasSolvedItsGameSaysThatItDoesNot) {
  const Outcome outcome =
      run(learn(work, std::string("game=") + kHeap + " generations=10 finale.half_games=400"));
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("The run no longer improves"), Not(HasSubstr("may help"))));
  EXPECT_EQ(status_of(work)["improving"], false);
}

TEST_F(Champions, ALongRunHasOneBeforeItsEnd) {
  Process live(learn(work, "selfplay.nodes=1 structure.share=0 generations=100000"));
  await(work / "champions/52.txt", 1);
  live.stop(SIGKILL);
  EXPECT_THAT(run({"status", work}).out,
              AllOf(HasSubstr("stopped"), HasSubstr("fresh games"), HasSubstr("half the time")));
}

TEST_F(Champions, AFileWithAFlippedBitIsRefused) {
  run(learn(work));
  const std::string whole = read_file(work / "champion.txt");
  const Words analyse{"analyse", "hex:size=4", "evo:playouts=1,from=" + work.string()};
  for (int i = 0; i < 10; ++i) {
    std::string damaged = whole;
    damaged[whole.find("letters ") + 20 + 7 * i] ^= static_cast<char>(1 << i % 6);
    write_file(work / "champion.txt", damaged);
    EXPECT_THAT(complaint(analyse), HasSubstr("champion.txt"));
  }
  run({"resume", work});
  run(analyse);
}

TEST_F(Champions, StartFromSaysWhatItDropsAndNeedsTheOtherRunOnlyOnce) {
  const std::string paint = "game=" EVOMCTS_ROOT "/tests/c_games/paint.c";
  run(learn(folder / "first", paint + ":numbers=3"));
  const std::string from = " start_from=" + (folder / "first").string();
  EXPECT_THAT(run(learn(work, paint + ":players=3,numbers=2" + from)).err,
              AllOf(HasSubstr("first: kept "), HasSubstr("all that reads number2")));
  fs::remove_all(folder / "first");
  run({"resume", work, "--set", "generations=5"});
  EXPECT_THAT(complaint(learn(folder / "no", paint + from)), HasSubstr("holds no run"));
  EXPECT_THAT(complaint(learn(folder / "no", "start_from=reversi")), HasSubstr("a run of co-play"));
}

}  // namespace
}  // namespace evomcts::champions_test
