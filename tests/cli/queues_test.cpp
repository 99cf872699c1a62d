// Job queues: their times, their launchers, and the example script for Slurm.
#include "cli/durations.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

Outcome with_variables(std::string_view variables, const Words& words) {
  return Process(words, "", Words{"env"} + split(variables)).wait();
}

TEST(MaxTime, IsWrittenAsPeopleAndQueuesDo) {
  for (const auto& [text, seconds] : {std::pair{"90", 90},
                                      {"1.5H", 5400},
                                      {"2d", 172'800},
                                      {"2000ms", 2},
                                      {"5:30", 330},
                                      {"2:00:05", 7205},
                                      {"2-3", 183'600},
                                      {"0-3:30", 12'600},
                                      {"1-01:00:01", 90'001},
                                      {"UNLIMITED", 0},
                                      {"infinite", 0}}) {
    EXPECT_EQ(cli::parse_time_limit(text), seconds) << text;
  }
  for (const char* text :
       {"", "h", "0", "-5", "1-", "1-2-3", "1::2", "1:2:3:4", "1:2m", "soon", "nan", "unlimited"}) {
    EXPECT_THAT(refusal([&] { cli::parse_duration(text); }), HasSubstr("is not a time")) << text;
  }
}

TEST(MaxTime, WarnsThatABareNumberIsNotMinutes) {
  const ScratchFolder folder;
  EXPECT_THAT(run(evolve(folder / "a") + Words{"--max-time", "90"}).err,
              AllOf(HasSubstr("Slurm would count minutes"), HasSubstr("90s or 90m")));
  EXPECT_THAT(run(evolve(folder / "b") + Words{"--max-time", "UNLIMITED"}).err,
              Not(HasSubstr("Warning")));
}

TEST(MaxTime, InThePlayOffSaysHowToFinish) {
  const ScratchFolder folder;
  const Words endless =
      evolve(folder / "run",
             "generations=1 benchmark.generation_games=0 benchmark.opponent=alphabeta:depth=60");
  Process(endless).stop(SIGTERM, folder / "run/statistics.jsonl", 1);
  EXPECT_THAT(run({"resume", folder / "run", "--max-time", "0.2s"}).err,
              AllOf(HasSubstr("play-off that chooses and scores the champion was cut short"),
                    HasSubstr(" resume " + (folder / "run").string())));
  EXPECT_THAT(run({"status", folder / "run"}).out, HasSubstr("play-off, which resume finishes"));
}

TEST(Launchers, ThatCannotJoinTheirTasksGetOneMessageWithTheCure) {
  const ScratchFolder folder;
  const Words command = evolve(folder / "run");
  const Outcome first = with_variables("SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=0", command);
  EXPECT_EQ(first.status, 2);
  EXPECT_THAT(first.err, AllOf(HasSubstr("3 tasks"), HasSubstr("srun --mpi=pmix")));
  const Outcome other = with_variables("SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=2", command);
  EXPECT_EQ(other.status, 2);
  EXPECT_EQ(other.err, "");
  // MPICH's variables. The rest keeps Open MPI, which then starts alone, off the network.
  const Outcome foreign = with_variables(
      "PMI_SIZE=2 PMI_RANK=0 OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self",
      command);
  EXPECT_EQ(foreign.status, 2);
  EXPECT_THAT(foreign.err, HasSubstr("belongs to another MPI"));
  EXPECT_FALSE(fs::exists(folder / "run"));
}

TEST(Launchers, LeaveALoneTaskAlone) {
  for (const char* variables :
       {"SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=1 EVOMCTS_ALONE=1",
        "SLURM_STEP_NUM_TASKS=3 OMPI_COMM_WORLD_SIZE=1", "SLURM_NTASKS=4"}) {
    EXPECT_EQ(with_variables(variables, {"match", "connect4", "random", "random"}).status, 0);
  }
}

TEST(SlurmExample, StopsTheRunShortlyBeforeTheJobsOwnLimit) {
  const ScratchFolder folder;
  for (const auto& [name, text] : {std::pair{"srun", "echo \"$@\"; exit 1"},
                                   {"squeue", "echo \"$LEFT\""},
                                   {"date", "echo 1000"}}) {
    write_file(folder / name, std::string("#!/bin/sh\n") + text + "\n");
    fs::permissions(folder / name, fs::perms::owner_all);
  }
  const std::string script = EVOMCTS_ROOT "/examples/slurm.sh";
  const auto job = [&](const std::string& variable) {
    return Process({}, "",
                   {"env", "-C", folder.path(), "SLURM_JOB_ID=7", "SLURM_CPUS_PER_TASK=1", variable,
                    "sh", "-c", "PATH=$PWD:$PATH \"$0\" c.toml 'sl[1]'", script})
        .wait();
  };
  for (const auto& [variable, limit] : {std::pair{"LEFT=3:09:08", "10748s"},
                                        {"LEFT=1-00:00:00", "85800s"},
                                        {"LEFT=5:00", "270s"},
                                        {"LEFT=UNLIMITED", "UNLIMITED"},
                                        {"SLURM_JOB_END_TIME=8200", "6600s"}}) {
    EXPECT_THAT(job(variable).out, testing::EndsWith(std::string("--max-time ") + limit + "\n"));
  }
  EXPECT_THAT(job("LEFT=INVALID").err, HasSubstr("set MAX_TIME"));

  EXPECT_THAT(job("LEFT=5:00").out, HasSubstr("evolve c.toml"));
  write_output(folder / "sl[1]/checkpoint.pb", "");
  EXPECT_THAT(job("LEFT=5:00").out, HasSubstr("resume sl[1]"));
}

}  // namespace
}  // namespace evomcts
