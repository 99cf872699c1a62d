#include "tests/cli/program.hpp"

#include "evolution/compatibility.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

TEST(Evolve, EndsWithAChampionItsScoreAndTheExportCommand) {
  const ScratchFolder folder;
  const Outcome outcome = run(evolve(folder / "run"));
  EXPECT_THAT(outcome.out, HasSubstr("Score against uct:playouts=10 over 10 fresh games"));
  EXPECT_THAT(outcome.out, HasSubstr("export " + (folder / "run").string()));
  EXPECT_THAT(outcome.err, HasSubstr("Generation 3/3"));
  EXPECT_THAT(read_file(folder / "run/run.log"), HasSubstr("Generation 3/3"));
  EXPECT_THAT(complaint(evolve(folder / "run")), HasSubstr("holds a run's files already"));

  run({"evolve", folder / "run/config.toml", "--out", folder / "again", "--threads", "1"});
  EXPECT_EQ(status_of(folder / "again"), status_of(folder / "run"));
}

TEST(Evolve, StoppedMovedAndResumedItEndsTheSame) {
  const ScratchFolder folder;
  const std::string longer = "generations=20";
  run(evolve(folder / "whole", longer));

  const Outcome stopped =
      Process(evolve(folder / "run", longer)).stop(SIGINT, folder / "run/statistics.jsonl", 2);
  EXPECT_EQ(stopped.status, 130);
  EXPECT_THAT(stopped.err, HasSubstr("resume " + (folder / "run").string()));
  const fs::path moved = folder / "été 2";
  fs::rename(folder / "run", moved);
  Process({"resume", moved}).stop(SIGKILL, moved / "statistics.jsonl", 10);
  run({"resume", moved, "--threads", "1"});

  EXPECT_EQ(status_of(moved), status_of(folder / "whole"));
  int generation = 0;
  for (const std::string& row : split(read_file(moved / "statistics.jsonl"), "\n")) {
    EXPECT_EQ(Json::parse(row)["generation"], ++generation);
  }
  EXPECT_EQ(generation, 20);
}

TEST(Resume, ExtendsARunButChangesNothingElse) {
  const ScratchFolder folder;
  run(evolve(folder / "short", "generations=1"));
  run(evolve(folder / "long"));
  run({"resume", folder / "short", "--set", "generations=3"});
  EXPECT_EQ(status_of(folder / "short"), status_of(folder / "long"));
  EXPECT_THAT(complaint({"resume", folder / "short", "--set", "seed=2"}), HasSubstr("not seed"));
  EXPECT_THAT(complaint({"resume", folder / "short", "--set", "generations=2"}),
              HasSubstr("already"));
  EXPECT_THAT(complaint({"resume", folder / "none"}), HasSubstr("holds no run"));
  EXPECT_FALSE(fs::exists(folder / "none"));
}

TEST(Evolve, BadSettingsLeaveNoFolder) {
  const ScratchFolder folder;
  EXPECT_THAT(
      complaint(evolve(folder / "run", "populaton=3")),
      HasSubstr("--set populaton=3: unknown option 'populaton'; did you mean 'population'?"));
  EXPECT_FALSE(fs::exists(folder / "run"));
}

TEST(Evolve, WorksWithEveryShippedConfig) {
  for (const auto& config : fs::directory_iterator(EVOMCTS_ROOT "/evolution_configs")) {
    if (config.is_directory()) continue;
    const ScratchFolder folder;
    const bool mcts = read_file(config).find("playouts =") != std::string::npos;
    run(Words{"evolve", config.path(), "--out", folder / "run"} +
        settings("generations=2 population=4 coplay_games=1 elitism=0 benchmark.games=0") +
        settings(mcts ? "search.playouts=2" : "search.depth=1") +
        settings(config.path().string().ends_with("-strong.toml")
                     ? "teacher.games=1 breeding.tournament_size=2"
                     : ""));
    EXPECT_EQ(status_of(folder / "run")["generation"], 2) << config;
  }
}

TEST(Evolve, StartsFromAnotherRunAndFromFormulaFiles) {
  const ScratchFolder folder;
  run(evolve(folder / "first"));
  write_file(folder / "f.txt", "# mine\nplus(mobility,\n 7*cornercount)");
  const std::string from = " start_from.1=" + (folder / "f.txt").string() +
                           " start_from.2=" + (folder / "first").string();
  run(evolve(folder / "second", "generations=1 population=12 seed=2" + from));
  const Checkpoint first = read_run(folder / "first", builtin_games());
  const Checkpoint second = read_run(folder / "second", builtin_games());
  EXPECT_EQ(gp::to_text(second.state.population[0][0], second.experiment.primitives()),
            "Plus(Mobility, 7*CornerCount)");
  EXPECT_TRUE(second.state.population[1] == first.state.history.back().best);
  EXPECT_TRUE(std::ranges::is_permutation(std::span(second.state.population).subspan(1, 8),
                                          first.state.population));

  EXPECT_THAT(complaint(evolve(folder / "hex", "game=hex" + from)),
              HasSubstr("f.txt:2:6: unknown name 'mobility'"));
  fs::remove_all(folder / "first");
  run({"resume", folder / "second", "--set", "generations=2"});
}

TEST(Shipped, ConfigsAndChampionsGoByNameInAnyFolder) {
  const ScratchFolder folder;
  const auto elsewhere = [&](const Words& words) {
    return Process(words, "", {"env", "-C", folder.path()}).wait();
  };
  EXPECT_EQ(
      elsewhere(Words{"evolve", "Connect4-Quick"} + settings("generations=1 benchmark.games=0"))
          .status,
      0);
  EXPECT_TRUE(fs::exists(folder / "runs/Connect4-Quick/checkpoint.pb"));
  EXPECT_EQ(
      elsewhere({"analyse", "dodgem", "evo:from=dodgem,playout=runs/reference/dodgem"}).status, 0);
  EXPECT_EQ(elsewhere({"tournament", "example", "--set", "games=2"}).status, 0);
  EXPECT_THAT(elsewhere({"status", "hex"}).out, HasSubstr("finished"));
  EXPECT_THAT(elsewhere({"resume", "hex"}).err, HasSubstr("holds no run"));
}

TEST(Export, TheFolderTheTextAndTheLibraryAreOnePlayer) {
  const ScratchFolder folder;
  const std::string champion = folder / "run";
  run(evolve(champion, "search.candidates=3 search.formula=Q+1/(n+1)"));
  run({"export", champion, "--out", folder.path()});
  const std::string compile = "cc -std=c99 -Wall -Wextra -pedantic -Werror -fsyntax-only ";
  EXPECT_EQ(std::system((compile + (folder / "champion.c").string()).c_str()), 0);
  EXPECT_THAT(read_file(folder / "champion.dot"), HasSubstr("digraph"));

  const auto opinion = [](const std::string& from) {
    return run({"analyse", "reversi", "evo:from=" + from, "--moves", "d3 C5", "--json"})
        .json()["moves"];
  };
  EXPECT_EQ(opinion(champion + ",candidates=3,formula=Q+1/(n+1)"), opinion(champion));
  EXPECT_NE(opinion(champion + ",candidates=4"), opinion(champion));
  EXPECT_NE(opinion(champion + ",formula="), opinion(champion));
  EXPECT_EQ(opinion(folder / "champion.txt"), opinion(champion));
  EXPECT_EQ(opinion(folder / "libchampion.so"), opinion(champion));
}

TEST(Export, ASelectionFormula) {
  const ScratchFolder folder;
  run({"export", "--formula", "Q + 2*sqrt(log(N)/n)", "--out", folder.path()});
  EXPECT_THAT(read_file(folder / "champion.h"), HasSubstr("the parent's visits"));
  EXPECT_TRUE(fs::exists(folder / "libchampion.so"));
}

TEST(ReferenceRuns, OpenAndAgreeWithTheirFiles) {
  for (const auto& entry : fs::directory_iterator(EVOMCTS_ROOT "/runs/reference")) {
    const fs::path& folder = entry.path();
    const Json last = Json::parse(split(read_file(folder / "statistics.jsonl"), "\n").back());
    const Json state = status_of(folder);
    EXPECT_EQ(state["fingerprint"], last["fingerprint"]) << folder;
    const std::string tree = state["champion"];
    EXPECT_NE(read_file(folder / "champion.txt").find(tree + "\n"), std::string::npos) << folder;
  }
}

// A change here means that stored runs would no longer go on as they did.
TEST(Evolve, BehaviourHasItsRecordedFingerprints) {
  const Json recorded = Json::parse(read_file(EVOMCTS_ROOT "/tests/cli/fingerprints.json"));
  for (const auto& [changes, fingerprint] : recorded.items()) {
    const ScratchFolder folder;
    run(evolve(folder / "run", "population=4 search.playouts=20 benchmark.games=0 " + changes));
    EXPECT_EQ(status_of(folder / "run")["fingerprint"], fingerprint) << changes;
  }
}

}  // namespace
}  // namespace evomcts
