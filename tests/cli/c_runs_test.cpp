#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

const Edits kOtherRules{{"19 + extra", "7 + extra"}};

class CRuns : public testing::Test {
 protected:
  /// The program, with these environment variables.
  static Outcome under(const Words& variables, const Words& words) {
    return Process(words, "", Words{"env"} + variables).wait();
  }
  static Json fingerprint(const fs::path& run) { return status_of(run)["fingerprint"]; }

  ScratchFolder folder_;
  std::string game_ = write_heap(folder_ / "rules/Heap.c");
  fs::path run_ = folder_ / "run";
  Words extend_{"resume", run_, "--set", "generations=4"};
};

TEST_F(CRuns, GoOnAfterTheGameAndTheFolderHaveMoved) {
  write_heap(folder_ / "rules/inner/heap.h");
  write_file(game_, "#include \"inner/heap.h\"\n");
  const std::string game = "game=" + game_ + ":Extra=10";
  run(evolve(folder_ / "whole", game + " generations=4"));
  run(evolve(folder_ / "first", game));
  fs::remove_all(folder_ / "rules");
  fs::rename(folder_ / "first", run_);
  fs::remove_all(run_ / "kept-game");

  EXPECT_THAT(run(extend_).out, HasSubstr("/run/kept-game/Heap.c:Extra=10"));
  EXPECT_EQ(fingerprint(run_), fingerprint(folder_ / "whole"));
  run({"report", run_});
  run({"export", run_, "--out", folder_ / "export"});
  run({"evolve", run_ / "config.toml", "--out", folder_ / "again"});
  EXPECT_EQ(fingerprint(folder_ / "again"), fingerprint(run_));
}

TEST_F(CRuns, SayThatTheyKeepToTheirOwnCopy) {
  run(evolve(folder_ / "whole", "generations=4 game=" + game_));
  EXPECT_THAT(run(evolve(run_, "game=" + game_)).err, Not(HasSubstr("has changed")));
  write_heap(game_, kOtherRules);
  EXPECT_THAT(run(extend_).err, HasSubstr("Heap.c has changed since the run began"));
  EXPECT_EQ(fingerprint(run_), fingerprint(folder_ / "whole"));
}

TEST_F(CRuns, RefuseCodeThatNowPlaysOtherwise) {
  write_heap(game_, {{"19 + extra", "getenv(\"SMALL\") ? 7 : 19"}});
  run(evolve(run_, "game=" + game_));
  const Outcome outcome = under({"SMALL=1"}, extend_);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("plays other games than when the run began"));
  EXPECT_THAT(outcome.err, Not(HasSubstr("No checkpoint")));
}

TEST_F(CRuns, StatusRunsNoCodeAndNoCompiler) {
  write_heap(game_, {{"extra = strcmp", "if (getenv(\"FORBIDDEN\")) abort();\nextra = strcmp"}});
  run(evolve(folder_ / "first", "game=" + game_));
  run({"export", folder_ / "first", "--out", folder_ / "export"});
  const std::string library = folder_ / "export/libchampion.so";
  run(evolve(run_, "game=" + game_ + " guides.1.player=evo:playouts=5,from=" + library +
                       " search.playout=" + library));
  fs::remove(library);
  const Outcome outcome = under({"FORBIDDEN=1", "CC=false"}, {"status", run_});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("finished"));
}

TEST_F(CRuns, StayWholeWhenTheGameCrashes) {
  const std::string bomb =
      "static _Thread_local int calls; if (++calls > 500000 && "
      "getenv(\"BOMB\")) abort(); heap->left -=";
  write_heap(game_, {{"heap->left -=", bomb}});
  const Outcome crash = under({"BOMB=1"}, evolve(run_, "generations=100000 game=" + game_));
  EXPECT_EQ(crash.status, 2);
  EXPECT_THAT(crash.err, HasSubstr("play() crashed"));
  const int reached = status_of(run_)["generation"];
  EXPECT_GT(reached, 0);
  EXPECT_THAT(run({"resume", run_, "--set", "generations=" + std::to_string(reached + 1)}).err,
              Not(HasSubstr("damaged")));
}

TEST_F(CRuns, CompileOnceAndDoWithoutACache) {
  const std::string log = folder_ / "log";
  write_file(folder_ / "cc", "echo >>" + log + "; exec cc \"$@\"\n");
  const auto compilations = [&](const fs::path& cache) {
    const Outcome outcome =
        under({"CC=sh " + (folder_ / "cc").string(), "XDG_CACHE_HOME=" + cache.string()},
              {"perft", game_, "3"});
    EXPECT_EQ(outcome.out, "18\n") << outcome.err;
    return read_file(log).size();
  };
  EXPECT_EQ(compilations(folder_ / "cache"), 1);
  EXPECT_EQ(compilations(folder_ / "cache"), 1);
  fs::resize_file(*fs::directory_iterator(folder_ / "cache/evomcts"), 4000);
  EXPECT_EQ(compilations(folder_ / "cache"), 2);
  write_heap(game_, kOtherRules);
  EXPECT_EQ(compilations(folder_ / "cache"), 3);
  EXPECT_EQ(compilations(fs::path(game_) / "no folder"), 4);
}

TEST_F(CRuns, ATournamentRefusesChangedRulesAndItsRecordsLoadNothing) {
  write_file(folder_ / "rules/cup.toml",
             "game = 'Heap.c'\ngames = 2\n[[players]]\nplayer = 'random'\n"
             "[[players]]\nplayer = 'uct:playouts=9'\n");
  const Words tournament{"tournament", folder_ / "rules/cup.toml", "--out", run_};
  run(tournament);
  EXPECT_THAT(complaint({"replay", run_ / "games.jsonl"}), HasSubstr("--game"));
  EXPECT_THAT(run({"replay", run_ / "games.jsonl", "--game", game_}).out, HasSubstr("[2,3,3,"));
  write_heap(game_, kOtherRules);
  EXPECT_THAT(complaint(tournament), HasSubstr("other settings or rules"));
}

TEST_F(CRuns, KeepTheFormulaFilesOfTheirTeacher) {
  write_file(folder_ / "policy.txt", "Mobility");
  run(evolve(run_, "game=" + game_ + " teacher.games=2 teacher.player=evo:playouts=9,playout=" +
                       (folder_ / "policy.txt").string()));
  fs::remove(folder_ / "policy.txt");
  EXPECT_THAT(run(extend_).out, HasSubstr("Champion:"));
}

}  // namespace
}  // namespace evomcts
