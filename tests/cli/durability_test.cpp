#include <map>

#include "base/random.hpp"
#include "evolution/method/checkpoint_files.hpp"
#include "evolution/methods.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

std::map<fs::path, std::string> contents(const fs::path& folder) {
  std::map<fs::path, std::string> files;
  for (const fs::path& file : fs::directory_iterator(folder)) files[file] = read_file(file);
  return files;
}

/// The fingerprint of each row.
Words rows_of(const fs::path& folder) {
  Words rows;
  for (const std::string& row : split(read_file(folder / "statistics.jsonl"), "\n"))
    rows.push_back(Json::parse(row)["fingerprint"]);
  return rows;
}

struct Durability : testing::Test {
  void expect_same_end(const std::string& changes) const {
    run(evolve(folder / "whole", changes));
    EXPECT_EQ(status_of(work), status_of(folder / "whole"));
    EXPECT_EQ(rows_of(work), rows_of(folder / "whole"));
  }

  ScratchFolder folder;
  fs::path work = folder / "run";
  Words extend{"resume", work, "--set", "generations=5"};
};

TEST_F(Durability, ThirtyKillsAtRandomMomentsChangeNothing) {
  // Without an end in reach, so that every kill finds the run at work.
  Process(evolve(work, "generations=100000")).stop(SIGKILL, work / "config.toml", 1);
  Random random(1);
  std::size_t generations = 0;
  for (int kill = 0; kill < 30; ++kill) {
    Process process({"resume", work});
    // Half of them come at any point from the start on, and half wait for some progress first.
    if (kill % 2 == 1) await(work / "statistics.jsonl", static_cast<int>(generations) + 1);
    std::this_thread::sleep_for(std::chrono::microseconds(random.below(25'000)));
    ASSERT_EQ(process.stop(SIGKILL).status, -SIGKILL);
    const Outcome status = run({"status", work, "--json"});
    EXPECT_EQ(status.err, "");
    ASSERT_GE(status.json()["generation"], generations);
    generations = status.json()["generation"];
  }
  const std::string end = "generations=" + std::to_string(generations + 2);
  run({"resume", work, "--set", end});
  expect_same_end(end);
}

TEST_F(Durability, ADamagedCheckpointIsSetAsideAndTheOneBeforeIsUsed) {
  run(evolve(work));
  std::string damaged = read_file(work / "checkpoint.pb");
  damaged[damaged.size() / 2] ^= 1;
  write_file(work / "checkpoint.pb", damaged);
  write_file(work / "checkpoint.1.pb", "");
  EXPECT_THAT(run({"status", work}).err, HasSubstr("checkpoint.pb: the checkpoint is damaged"));
  EXPECT_THAT(run(extend).err, HasSubstr("checkpoint.2.pb, from generation 2"));
  EXPECT_EQ(read_file(work / "checkpoint.damaged.pb"), damaged);
  expect_same_end("generations=5");
}

TEST_F(Durability, DamageToTheVersionIsDamageLikeAnyOther) {
  run(evolve(work));
  const std::string whole = read_file(work / "checkpoint.pb");
  for (int bit = 0; bit < 8; ++bit) {
    std::string damaged = whole;
    damaged[1] = static_cast<char>(damaged[1] ^ 1 << bit);
    write_file(work / "checkpoint.pb", damaged);
    EXPECT_THAT(run({"status", work}).err, HasSubstr("Using ")) << bit;
  }
  run(extend);
  expect_same_end("generations=5");
}

TEST_F(Durability, ACheckpointThatCouldNotBeReadAgainIsNotMade) {
  run(evolve(work));
  const auto stored = load_checkpoint(work, builtin_games(), Purpose::Reading, load_run).run;
  const std::size_t bytes = checkpoint_bytes(*stored).size();
  EXPECT_THAT([&] { checkpoint_bytes(*stored, bytes - 1); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("has outgrown its checkpoint")));
}

TEST_F(Durability, AMissingCheckpointIsNoFreshStart) {
  run(evolve(work));
  fs::remove(work / "checkpoint.pb");
  EXPECT_THAT(complaint(evolve(work)), HasSubstr("holds a run's files already"));
  EXPECT_THAT(run(extend).err, HasSubstr("checkpoint.1.pb, from generation 3"));
  expect_same_end("generations=5");
}

TEST_F(Durability, WithNoneReadableOrALaterVersionNothingChanges) {
  run(evolve(work));
  std::string later = read_file(work / "checkpoint.pb");
  later[1] = later.back() = kCheckpointVersion + 1;
  write_file(work / "checkpoint.pb", later);
  auto before = contents(work);
  EXPECT_THAT(complaint(extend), HasSubstr("has format version"));
  EXPECT_EQ(contents(work), before);

  for (const char* file : {"checkpoint.pb", "checkpoint.1.pb", "checkpoint.2.pb"})
    write_file(work / file, "junk");
  before = contents(work);
  EXPECT_THAT(complaint(extend), HasSubstr("No checkpoint can be read"));
  EXPECT_EQ(contents(work), before);
}

TEST_F(Durability, AFullDiskLeavesTheCheckpointsWhole) {
  run(evolve(work));
  const auto before = contents(work);
  fs::create_symlink("/dev/full", work / "checkpoint.pb.part");
  const Outcome full = attempt(extend);
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("checkpoint.pb: cannot write: No space left on device"));
  EXPECT_THAT(Process(extend, "", {"prlimit", "--fsize=1000"}).wait().err,
              HasSubstr("cannot write: File too large"));
  EXPECT_EQ(contents(work), before);
  run(extend);
  expect_same_end("generations=5");
}

TEST_F(Durability, AReadOnlyFolderIsRefusedButCanBeRead) {
  run(evolve(work));
  const auto before = contents(work);
  fs::permissions(work, fs::perms::owner_read | fs::perms::owner_exec);
  const Words as_user = geteuid() == 0 ? Words{"setpriv", "--bounding-set=-dac_override"} : Words{};
  const Outcome refused = Process(extend, "", as_user).wait();
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("run: cannot write: Permission denied"));
  EXPECT_EQ(Process({"status", work}, "", as_user).wait().status, 0);
  fs::permissions(work, fs::perms::owner_all);
  EXPECT_EQ(contents(work), before);
}

TEST_F(Durability, ALiveRunKeepsOthersOutButCanBeLookedAt) {
  Process live(evolve(work, "generations=100000") + Words{"--threads", "1"});
  await(work / "statistics.jsonl", 2);
  EXPECT_THAT(complaint({"resume", work}), HasSubstr("another process is at work"));
  EXPECT_THAT(complaint(evolve(work)), HasSubstr("another process is at work"));
  EXPECT_THAT(run({"status", work}).out, testing::ContainsRegex("running, about .* left"));
  run({"export", work, "--out", folder / "export"});
  run({"report", work});

  live.stop(SIGKILL);
  ASSERT_TRUE(fs::exists(work / ".lock"));
  EXPECT_EQ(status_of(work)["running"], false);
  EXPECT_THAT(run({"resume", work, "--max-time", "0.2s"}).err, HasSubstr("To go on"));
}

TEST_F(Durability, ASignalStopsEveryPhase) {
  // Each of these would take hours.
  for (const auto& [changes, lines] :
       {std::pair{"search.playouts=1e9 search.memory=1", 1},
        {"teacher.games=2 teacher.player=evo:playouts=1e9,memory=1", 1},
        {"guides.1.player=alphabeta:depth=60", 1},
        {"benchmark.opponent=uct:playouts=1e9,memory=1", 1},
        {"generations=1 benchmark.generation_games=0 benchmark.opponent=alphabeta:depth=60", 3}}) {
    for (const int signal : {SIGINT, SIGTERM}) {
      fs::remove_all(work);
      Process process(evolve(work, changes));
      await(work / "run.log", lines);
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
      const Outcome stopped = process.stop(signal);
      EXPECT_EQ(stopped.status, 128 + signal) << changes;
      EXPECT_THAT(stopped.err, HasSubstr("To go on")) << changes;
    }
  }
}

TEST_F(Durability, WorkThatDoesNotWatchForAStopIsEndedToo) {
  const Words measuring = evolve(work, "search.player=tsc search.playouts=1e9 search.memory=1");
  EXPECT_EQ(attempt(measuring + Words{"--max-time", "0.1"}).status, 0);
  EXPECT_FALSE(fs::exists(work));
}

TEST_F(Durability, TheMemorySettingBoundsTheTreesAndChangesNothing) {
  const std::string heavy =
      "game=hex:size=3 generations=1 population=10 coplay_games=10 search.playouts=5000 "
      "benchmark.games=0";
  const Outcome bounded = run(evolve(work, heavy) + Words{"--memory", "8", "--threads", "2"});
  const Outcome free = run(evolve(folder / "whole", heavy));
  EXPECT_LT(bounded.peak_megabytes + 8, free.peak_megabytes);
  EXPECT_EQ(status_of(work), status_of(folder / "whole"));
}

// Each was stored by the first build with its format. None may ever be changed or removed.
TEST_F(Durability, AStoredRunOfEveryFormatResumesToItsRecordedEnd) {
  for (unsigned version = 1; version <= kCheckpointVersion; ++version) {
    const fs::path stored = EVOMCTS_ROOT "/tests/cli/stored/version-" + std::to_string(version);
    const Json recorded = Json::parse(read_file(stored / "resumed.json"));
    fs::remove_all(work);
    fs::copy(stored, work);
    run({"resume", work, "--set", "generations=" + recorded["generation"].dump()});
    const Json status = status_of(work);
    for (const auto& [key, value] : recorded.items()) EXPECT_EQ(status[key], value) << version;
  }
}

}  // namespace
}  // namespace evomcts
