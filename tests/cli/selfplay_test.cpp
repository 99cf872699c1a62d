#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST(SelfPlay, EndsWithItsScoreAtEqualTimeAndAConfigThatRepeatsIt) {
  const ScratchFolder folder;
  const Outcome outcome = run({"evolve", "--game", "examples/ur.c", "--time", "3s", "--think",
                               "0.05ms", "--set", "selfplay.warm_up=0.5", "--out", folder / "run"});
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("at equal time, 0.05 ms a move"), HasSubstr("95% interval"),
                    HasSubstr("times its opponent's CPU time")));
  const Json first = status_of(folder / "run");
  run({"resume", folder / "run", "--time", "1s"});
  EXPECT_GT(status_of(folder / "run")["generation"], first["generation"]);

  run({"evolve", folder / "run/config.toml", "--out", folder / "again", "--threads", "1"});
  // It names the copy of the game that the first run keeps.
  Json again = status_of(folder / "again");
  again["game"] = "examples/ur.c";
  // A champion that has kept its title brings this from an earlier finale.
  if (again["champion_generation"] < again["generation"])
    again["against_previous"] = first["against_previous"];
  EXPECT_EQ(again, status_of(folder / "run"));
  for (const char* champion : {"run", "run/readable.txt"}) {
    const std::string spec = "evo:playouts=20,from=" + (folder / champion).string();
    EXPECT_GT(
        run({"match", "examples/ur.c", spec, "random", "--games", "60", "--json"}).json()["low"],
        0.5);
  }
}

TEST(SelfPlay, KilledAndExtendedItEndsTheSame) {
  const ScratchFolder folder;
  run(learn(folder / "whole", "generations=12"));
  run({"resume", folder / "whole", "--set", "generations=14"});
  run(learn(folder / "straight", "generations=14"));
  Process(learn(folder / "run", "generations=12"))
      .stop(SIGKILL, folder / "run/statistics.jsonl", 2);
  Process({"resume", folder / "run"}).stop(SIGKILL, folder / "run/statistics.jsonl", 6);
  run({"resume", folder / "run", "--threads", "1"});
  run({"resume", folder / "run", "--set", "generations=14"});
  EXPECT_EQ(status_of(folder / "run"), status_of(folder / "whole"));
  EXPECT_EQ(status_of(folder / "run")["fingerprint"],
            status_of(folder / "straight")["fingerprint"]);
  for (const char* file : {"champion.txt", "readable.txt"}) {
    EXPECT_EQ(read_file(folder / "run" / file), read_file(folder / "whole" / file));
  }
}

TEST(SelfPlay, MeasuredCostsHoldForOneGenerationAndGivenOnesForAll) {
  const ScratchFolder folder;
  const auto config = [&](const char* name) { return read_file(folder / name / "config.toml"); };
  run(learn(folder / "given"));
  run(learn(folder / "measured", "costs.generation=4"));
  EXPECT_THAT(config("measured"), HasSubstr("\nvalue = 200 "));
  for (const char* name : {"given", "measured"})
    run({"resume", folder / name, "--set", "generations=5"});
  EXPECT_THAT(config("given"), AllOf(HasSubstr("\nrave = 0 "), HasSubstr("\ngeneration = 0 ")));
  EXPECT_THAT(config("measured"),
              AllOf(Not(HasSubstr("\nrave = 0 ")), HasSubstr("\ngeneration = 5 ")));
}

TEST(SelfPlay, ASlimCopyIsSmallerPlaysTheSameAndGoesOn) {
  const ScratchFolder folder;
  run(learn(folder / "run"));
  const Words copy{"export", folder / "run", "--slim", "--out", folder / "slim"};
  run(copy);
  EXPECT_THAT(complaint(copy), HasSubstr("holds a run's files already"));
  EXPECT_LT(2 * fs::file_size(folder / "slim/checkpoint.pb"),
            fs::file_size(folder / "run/checkpoint.pb"));
  for (const char* name : {"run", "slim"})
    run({"export", folder / name, "--out", folder / name / "c"});
  EXPECT_EQ(read_file(folder / "slim/c/player.c"), read_file(folder / "run/c/player.c"));
  run({"resume", folder / "slim", "--set", "generations=5"});
  EXPECT_EQ(status_of(folder / "slim")["generation"], 5);
  EXPECT_THAT(complaint({"export", "reversi", "--slim", "--out", folder / "no"}),
              HasSubstr("needs a run of self-play"));
}

TEST(SelfPlay, FallsBackOnTheBaselineAndWarnsWhenNothingIsLearnt) {
  const ScratchFolder folder;
  // With these costs, a search with a value gets one position for a move.
  const Outcome outcome =
      run(learn(folder / "run",
                "costs.value=1e9 selfplay.rate=0 structure.share=0 "
                "programs.choice=none finale.race_games=60 finale.race_think=1"));
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("It is the plain search uct:solver=true"),
                                 HasSubstr("Warning: the champion is not")));
  const std::string champion = "evo:playouts=30,from=" + (folder / "run").string();
  const auto moves = [](const std::string& spec) {
    return run({"analyse", "hex:size=4", spec, "--json"}).json()["moves"];
  };
  EXPECT_EQ(moves(champion).size(), 16U);
  EXPECT_THAT(read_file(folder / "run/champion.txt"), Not(HasSubstr("weights")));
}

TEST(SelfPlay, ASearchWithThePolicysPlayoutsCanWinItsRematch) {
  const ScratchFolder folder;
  // With these costs, it alone gets more than one simulation for a move.
  const std::string costs =
      "costs.value=1e9 costs.guided_rave=50 finale.race_games=0 selfplay.rate=0 ";
  run(learn(folder / "rematch", costs + "costs.guided=1e9 finale.rematch_games=20"));
  EXPECT_THAT(read_file(folder / "rematch/champion.txt"), HasSubstr("sharpness="));
  run(learn(folder / "race", costs + "costs.guided=1e9"));
  EXPECT_THAT(read_file(folder / "race/champion.txt"), Not(HasSubstr("sharpness=")));
}

TEST(SelfPlay, SaysWhenAGameHasTooManyInputsForLayers) {
  const ScratchFolder folder;
  EXPECT_THAT(run(learn(folder / "run",
                        "game=tests/c_games/paint.c:side=60 generations=1 "
                        "selfplay.nodes=100 selfplay.warm_up=0 finale.race_games=0 "
                        "finale.games=0 finale.readable_positions=0"))
                  .err,
              HasSubstr("too many inputs for tables to get layers"));
}

TEST(SelfPlay, BadArgumentsLeaveNoFolder) {
  const ScratchFolder folder;
  for (const auto& [words, cause] : std::vector<std::pair<Words, std::string>>{
           {{}, "needs --game GAME or a CONFIG"},
           {{"examples/ur.c"}, "put --game before it"},
           {{"--game", "hex", "--time", "soon"}, "--time: 'soon' is not a time"},
           {{"--game", "hex", "--time", "1m", "--set", "generations=2"}, "give only one"},
           {{"--game", "hex", "--set", "population=2"}, "unknown option 'population'"},
           {{"hex-quick", "--think", "3ms"}, "--think: applies only with --game"}}) {
    EXPECT_THAT(complaint(Words{"evolve", "--out", folder / "run"} + words), HasSubstr(cause));
  }
  EXPECT_FALSE(fs::exists(folder / "run"));
}

/// Resumes a copy of a stored run to the generation of its record, and gives what the run says.
std::string resume_stored(const char* name, const fs::path& work, Json& recorded) {
  const fs::path stored = fs::path(EVOMCTS_ROOT "/tests/cli/stored") / name;
  recorded = Json::parse(read_file(stored / "resumed.json"));
  fs::copy(stored, work);
  const Outcome outcome =
      run({"resume", work, "--set", "generations=" + recorded["generation"].dump()});
  return outcome.out + outcome.err;
}

// The stored files of these two may never be changed or removed.

TEST(Stored, ARunOfPartsThatOnceCancelledResumesToItsRecordedEnd) {
  const ScratchFolder folder;
  Json recorded;
  resume_stored("version-1-overlap", folder / "run", recorded);
  const Json status = status_of(folder / "run");
  for (const auto& [key, value] : recorded.items()) EXPECT_EQ(status[key], value) << key;
}

TEST(Stored, ARunOfSelfPlayGoesOnUnderTodaysLearnerAndSaysSo) {
  const ScratchFolder folder;
  Json recorded;
  EXPECT_THAT(resume_stored("self-play", folder / "run", recorded), HasSubstr("today's learner"));
  // This holds on every machine, and changes only with the learner.
  recorded["fingerprint"] = "3343ca2e0d0fe3f5";
  const Json status = status_of(folder / "run");
  for (const auto& [key, value] : recorded.items()) EXPECT_EQ(status[key], value) << key;
}

TEST(Evolve, WithAnOlderConfigTakesATimeAndTellsTheRatioOfCpuTimes) {
  const ScratchFolder folder;
  EXPECT_THAT(run(evolve(folder / "run")).out, HasSubstr("times its opponent's CPU time"));
  run({"resume", folder / "run", "--time", "0.2s"});
  EXPECT_GT(status_of(folder / "run")["generation"], 3);
}

TEST(Match, AtEqualTimeGivesAlphaBetaNodes) {
  const Json match = run({"match", "connect4", "alphabeta", "uct:playouts=50", "--games", "4",
                          "--equal-time", "--json"})
                         .json();
  EXPECT_THAT(match["players"][0]["spec"], AllOf(HasSubstr("nodes="), HasSubstr("depth=100")));
}

}  // namespace
}  // namespace evomcts
