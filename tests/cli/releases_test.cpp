#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/cli/program.hpp"

// What a release has left in its users' hands. The stored files may never be changed or removed.
namespace evomcts {
namespace {

const std::filesystem::path kStored = EVOMCTS_ROOT "/tests/cli/stored";

/// A run of self-play, beside what release 2 itself made of it.
struct RunOfRelease2 : testing::TestWithParam<const char*> {
  RunOfRelease2() { std::filesystem::copy(kStored / "release-2" / GetParam(), work); }

  /// The champion's games against plain UCT, one in each seat.
  [[nodiscard]] Words games() const {
    const std::string game = recorded["status"]["game"];
    run({"match", game.ends_with(".c") ? (work / "kept-game" / game).string() : game,
         "evo:playouts=60,from=" + work.string(), "uct:playouts=20", "--games",
         std::to_string(recorded["games"].size()), "--jsonl", folder / "games.jsonl"});
    Words games;
    for (const std::string& line : split(read_file(folder / "games.jsonl"), "\n"))
      games.push_back(fmt::format("{}", fmt::join(Json::parse(line)["moves"].get<Words>(), " ")));
    return games;
  }

  [[nodiscard]] std::string exported_game() const {
    const std::filesystem::path out = folder / "out";
    run({"export", work, "--out", out, "--library"});
    output_of({"cc", "-I", out, kStored / "play_itself.c", out / "libplayer.so",
               "-Wl,-rpath," + out.string(), "-o", out / "program"});
    return output_of({out / "program"});
  }

  ScratchFolder folder;
  std::filesystem::path work = folder / "run";
  Json recorded = Json::parse(read_file(kStored / "release-2" / GetParam() / "recorded.json"));
};

TEST_P(RunOfRelease2, OpensPlaysTheSameMovesExportsAndResumes) {
  const Json status = status_of(work);
  for (const auto& [key, value] : recorded["status"].items()) EXPECT_EQ(status[key], value) << key;

  // With nothing left to do, this only writes the folder's other files from the checkpoint.
  run({"resume", work});
  EXPECT_EQ(games(), recorded["games"].get<Words>());
  EXPECT_EQ(split(exported_game(), " \n"), split(recorded["exported"].get<std::string>()));

  run({"resume", work, "--set", "generations=4"});
  const Json resumed = status_of(work);
  EXPECT_EQ(resumed["generation"], 4);
  EXPECT_TRUE(exists(work / "champions" / (status["champion_generation"].dump() + ".txt")));
  EXPECT_EQ(resumed["finished"], true);
  EXPECT_NE(resumed["fingerprint"], status["fingerprint"]);
}

INSTANTIATE_TEST_SUITE_P(Stored, RunOfRelease2,
                         testing::Values("duel", "dice", "three-players", "hidden-hands"));

TEST(Stored, AGameCompiledUnderAnEarlierAbiLoads) {
  const std::string source = EVOMCTS_ROOT "/tests/c_games/draft.c";
  const auto analysis = [](const std::string& game) {
    return run({"analyse", game, "uct:playouts=50", "--moves", "7", "--json"}).json()["moves"];
  };
  for (const char* abi : {"abi-1", "abi-2"}) {
    const ScratchFolder folder;
    output_of({"cc", "-shared", "-fPIC", "-I", kStored / abi, source, "-o", folder / "game.so"});
    EXPECT_EQ(analysis(folder / "game.so"), analysis(source)) << abi;
  }
}

}  // namespace
}  // namespace evomcts
