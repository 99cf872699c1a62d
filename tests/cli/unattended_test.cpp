// What befalls a run that nobody watches.
#include <regex>

#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

namespace evomcts::unattended_test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::string kPaint = EVOMCTS_ROOT "/tests/c_games/paint.c";

std::string first_group(const std::string& text, const std::string& pattern) {
  std::smatch found;
  EXPECT_TRUE(std::regex_search(text, found, std::regex(pattern))) << text;
  return found[1];
}

struct Unattended : testing::Test {
  /// A run whose game meets the fault after some generations.
  [[nodiscard]] Outcome meet(const std::string& fault) const {
    fs::copy(kPaint, game);
    const Outcome outcome =
        attempt(learn(work, "game=" + game + ":" + fault + " selfplay.warm_up=0 generations=99"));
    EXPECT_EQ(outcome.status, 2) << outcome.err;
    EXPECT_GT(status_of(work)["generation"], 0);
    return outcome;
  }

  ScratchFolder folder;
  std::string game = folder / "paint.c";
  fs::path work = folder / "run";
};

TEST_F(Unattended, ACrashGivesItsMovesAndTheCommandThatGoesOnWithMendedRules) {
  const Outcome outcome = meet("crash=9000");
  const std::string fault = first_group(outcome.err, "(play\\(\\) crashed .* after '.*')");
  const std::string command = first_group(outcome.err, "\n  [^ ]+ (evolve .*)");
  EXPECT_THAT(read_file(work / "run.log"), AllOf(HasSubstr(fault), HasSubstr(command)));
  EXPECT_THAT(
      complaint({"perft", game + ":crash=9000", "0", "--moves", first_group(fault, "'(.*)'")}),
      HasSubstr(fault));

  write_edited(kPaint, game, {{"abort()", "return"}});
  const Outcome mended = run(split(command) + Words{"--out", folder / "mended"} +
                             settings("generations=1 finale.race_games=0 finale.games=0"));
  EXPECT_THAT(mended.err, HasSubstr("dropped nothing"));
}

TEST_F(Unattended, AHangIsToldLikeACrashEvenIfTheTimeRunsOutFirst) {
  const std::string fault =
      first_group(meet("hang=9000").err, "(play\\(\\) does not return after '.*')");
  EXPECT_THAT(read_file(work / "run.log"), AllOf(HasSubstr(fault), HasSubstr("start_from=")));
  EXPECT_THAT(complaint({"resume", work, "--max-time", "2s"}), HasSubstr("does not return"));
}

TEST_F(Unattended, SoIsAWrongAnswer) {
  const std::string fault =
      first_group(meet("wrong=9000").err, "(after '.*': result\\(\\) gives -1)");
  EXPECT_THAT(read_file(work / "run.log"), AllOf(HasSubstr(fault), HasSubstr("start_from=")));
}

TEST_F(Unattended, ARunOutlivesItsTerminal) {
  Process process(learn(work, "generations=14"), "", {"sh", "-c", R"(exec "$0" "$@" 2>/dev/full)"});
  EXPECT_EQ(process.stop(SIGHUP, work / "statistics.jsonl", 1).status, 0);
  EXPECT_EQ(status_of(work)["finished"], true);
}

TEST_F(Unattended, ItsTimeIsRememberedFromTheStart) {
  const Words endless = settings("selfplay.nodes=1e13 selfplay.warm_up=0");
  Process(Words{"evolve", "--game", "hex:size=4", "--time", "3d", "--out", work} + endless)
      .stop(SIGKILL, work / "config.toml", 1);
  EXPECT_THAT(run({"status", work}).out, HasSubstr("generation 0, stopped, about 72 h 0 min left"));
  run({"resume", work, "--max-time", "0.3s"});
  EXPECT_EQ(status_of(work)["seconds_left"], 3 * 86'400);
}

TEST_F(Unattended, GamesThatItsTimeCannotAffordAreNotPlayed) {
  // A single game of any of these would outlast the test.
  for (const char* options : {"moves=5000", "plies=3000", "players=8,plies=16"}) {
    fs::remove_all(work);
    const Outcome outcome = run({"evolve", "--game", kPaint + ":" + options, "--time", "1s",
                                 "--think", "1h", "--out", work});
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("A verdict could not be afforded"),
                                   HasSubstr("To get a verdict:\n"), HasSubstr("--games 100")));
    EXPECT_EQ(status_of(work)["benchmark"], Json());
  }
  const Json before = status_of(work);
  EXPECT_THAT(run({"resume", work, "--time", "0.5s"}).out, HasSubstr("It keeps the title"));
  EXPECT_EQ(status_of(work)["champion_generation"], before["generation"]);
}

TEST_F(Unattended, LongGamesWithLargePositionsStayWithinTheMemory) {
  const Outcome outcome = run(
      learn(work, "game=" + kPaint +
                      ":side=2,moves=2,plies=3000,numbers=1500 generations=1 selfplay.warm_up=0 "
                      "selfplay.simulations=2 selfplay.nodes=900000 structure.share=0 "
                      "finale.race_games=0 finale.games=0 finale.readable_positions=0") +
      Words{"--memory", "256", "--threads", "2"});
  EXPECT_GT(Json::parse(read_file(work / "statistics.jsonl"))["positions"], 80'000);
  EXPECT_LT(outcome.peak_megabytes, 256);
}

TEST_F(Unattended, AGameMayUseEightMegabytesOfStackAndCheckHoldsItToThat) {
  run({"check", kPaint + ":stack=7", "--games", "2"});
  run({"match", kPaint + ":stack=7", "uct:playouts=50", "random", "--threads", "2"});
  EXPECT_THAT(complaint({"check", kPaint + ":stack=9"}), HasSubstr("stack overflow beyond 8 MB"));
}

}  // namespace
}  // namespace evomcts::unattended_test
