#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

TEST(Ranks, GiveTheRunOfOneProcessAndMayChangeAtAResume) {
  const ScratchFolder folder;
  const std::string everything =
      "hall_of_fame.games=1 guides.1.player=evo:from=reversi,playouts=5 teacher.games=3 "
      "teacher.period=2 teacher.player=evo:playouts=20 ";
  run(evolve(folder / "one", everything + "generations=5"));
  const Outcome two = run_on(2, evolve(folder / "many", everything));
  EXPECT_THAT(two.err, HasSubstr("2 ranks"));
  EXPECT_EQ(two.out.find("Champion:"), two.out.rfind("Champion:"));
  run_on(3, {"resume", folder / "many", "--set", "generations=4"});
  run_on(1, {"resume", folder / "many", "--set", "generations=5"});
  EXPECT_EQ(status_of(folder / "many"), status_of(folder / "one"));
}

TEST(Ranks, GetACGameFromRankZero) {
  const ScratchFolder folder;
  const std::string game = "game=" + write_heap(folder / "heap.c") + ":Extra=10 ";
  run(evolve(folder / "one", game + "generations=5"));
  run(evolve(folder / "two", game));
  fs::remove(folder / "heap.c");
  run_on(2, {"resume", folder / "two", "--set", "generations=5"});
  EXPECT_EQ(status_of(folder / "two"), status_of(folder / "one"));
}

TEST(Ranks, LearnWhatOneProcessDoes) {
  const ScratchFolder folder;
  const std::string with_layers =
      "selfplay.nodes=40000 selfplay.simulations=1 structure.share=2 "
      "structure.charge=0 programs.charge=0 ";
  run(learn(folder / "one", with_layers + "generations=14"));
  run({"resume", folder / "one", "--set", "generations=15"});
  EXPECT_THAT(read_file(folder / "one/champion.txt"),
              testing::AllOf(HasSubstr("Layer("), HasSubstr("\nprogram "), HasSubstr("\nset ")));
  run_on(2, learn(folder / "two", with_layers + "generations=14"));
  run_on(3, {"resume", folder / "two", "--set", "generations=15"});
  EXPECT_EQ(status_of(folder / "two"), status_of(folder / "one"));
  EXPECT_EQ(read_file(folder / "two/readable.txt"), read_file(folder / "one/readable.txt"));
}

TEST(Ranks, SixteenLearnWhatOneDoesFromAWindowOnDiskWithNoMoreTrafficThanFour) {
  const ScratchFolder folder;
  const std::string old_and_deep =
      "game=hex:size=6 policy.use=always selfplay.nodes=10000 selfplay.head_start=25 "
      "selfplay.simulations=40 selfplay.warm_up=0 "
      "finale.race_games=0 finale.games=0 finale.half_games=0 finale.quarter_games=0 ";
  const auto traffic = [&](const std::string& name) {
    const std::string log = read_file(folder / name / "run.log");
    return std::stod(log.substr(log.find("Traffic of rank 0:") + 18));
  };
  run(learn(folder / "one", old_and_deep + "generations=4"));
  run_on(4, learn(folder / "four", old_and_deep + "generations=2"));
  run_on(16, learn(folder / "many", old_and_deep + "generations=2"));
  EXPECT_LT(traffic("many"), 1.5 * traffic("four"));
  run_on(2, {"resume", folder / "many", "--set", "generations=4"});
  EXPECT_EQ(status_of(folder / "many")["fingerprint"], status_of(folder / "one")["fingerprint"]);

  ASSERT_GT(fs::remove_all(folder / "four/window"), 1U);
  EXPECT_THAT(run({"resume", folder / "four", "--set", "generations=4"}).err,
              HasSubstr("past games in the folder window/ are missing"));
  EXPECT_NE(status_of(folder / "four")["fingerprint"], status_of(folder / "one")["fingerprint"]);
}

TEST(Ranks, AllLeaveSelfPlayAtTheTimeLimit) {
  const ScratchFolder folder;
  EXPECT_THAT(run_on(3, learn(folder / "run", "generations=100000") + Words{"--max-time", "3"}).err,
              HasSubstr("To go on"));
}

TEST(Ranks, GiveTheTournamentOfOneProcess) {
  const ScratchFolder folder;
  const Words tournament{"tournament", "example", "--set", "games=6", "--json", "--out"};
  EXPECT_EQ(timeless(run_on(2, tournament + Words{folder / "two"}).json()),
            timeless(run(tournament + Words{folder / "one"}).json()));
}

TEST(Ranks, AllLeaveAtTheTimeLimitAndOnBadInput) {
  const ScratchFolder folder;
  EXPECT_THAT(
      run_on(2, evolve(folder / "run", "generations=100000") + Words{"--max-time", "2"}).err,
      HasSubstr("To go on"));
  const Outcome bad = Process(evolve(folder / "bad", "populaton=3"), "", mpirun(2)).wait();
  EXPECT_EQ(bad.status, 2);
  EXPECT_THAT(bad.err, HasSubstr("did you mean 'population'?"));
}

TEST(Ranks, OneThatDiesEndsTheJobAndTheRunGoesOn) {
  for (const char* victim : {"0", "1"}) {
    const ScratchFolder folder;
    const Words noting_ids{
        "sh", "-c", "echo $$ >" + folder.path().string() + "/$OMPI_COMM_WORLD_RANK; exec \"$@\"",
        "sh"};
    Process job(evolve(folder / "run", "generations=100000"), "", mpirun(2) + noting_ids);
    await(folder / "run/statistics.jsonl", 2);
    kill(std::stoi(read_file(folder / victim)), SIGKILL);
    EXPECT_NE(job.wait().status, 0);

    const std::string end =
        "generations=" + std::to_string(status_of(folder / "run")["generation"].get<int>() + 1);
    EXPECT_THAT(run({"resume", folder / "run", "--set", end}).err,
                testing::Not(HasSubstr("damaged")));
    run(evolve(folder / "whole", end));
    EXPECT_EQ(status_of(folder / "run"), status_of(folder / "whole"));
  }
}

TEST(SlurmExample, RequeuesUntilTheRunHasEnded) {
  const ScratchFolder folder;
  const auto script = [&](const char* name, const std::string& text) {
    write_file(folder / name, "#!/bin/sh\n" + text + "\n");
    fs::permissions(folder / name, fs::perms::owner_all);
  };
  script("srun", "shift 3; exec \"$@\"");
  script("scontrol", "echo \"$@\"");
  fs::create_symlink(EVOMCTS_PROGRAM, folder / "evomcts");
  write_file(folder / "c.toml",
             "game = 'hex:size=3'\ngenerations = 100000\npopulation = 4\nsearch.playouts = "
             "2\nbenchmark.games = 0");
  const std::string example = EVOMCTS_ROOT "/examples/slurm.sh";
  const auto job = [&](const std::string& time) {
    // The program's path, which a launcher gets, is dropped here.
    return Process({}, "",
                   {"env", "-C", folder.path(), "SLURM_JOB_ID=7", "SLURM_CPUS_PER_TASK=1",
                    "MAX_TIME=" + time, "sh", "-c", "PATH=$PWD:$PATH \"$0\" c.toml run", example})
        .wait();
  };
  EXPECT_EQ(job("1").out, "requeue 7\n");
  const Outcome second = job("1");
  EXPECT_THAT(second.err, HasSubstr("Resuming"));
  EXPECT_EQ(second.out, "requeue 7\n");
  run({"resume", folder / "run", "--set",
       "generations=" + status_of(folder / "run")["generation"].dump()});
  const Outcome last = job("100");
  EXPECT_EQ(last.status, 0);
  EXPECT_THAT(last.out, testing::Not(HasSubstr("requeue")));
}

}  // namespace
}  // namespace evomcts
