#include <sstream>

#include "tests/cli/browser.hpp"

// Games for one side, with graded results, with secret moves, and without an end.
namespace evomcts::kinds_test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

const std::string kGames = "tests/c_games/";
const std::string kSmallTown = "examples/firefighters.c:size=3";

class Kinds : public testing::Test {
 protected:
  /// A run that measures nothing.
  Outcome learn_game(const std::string& game, const std::string& more = "") {
    std::filesystem::remove_all(at("run"));
    return run(learn(at("run"), "game=" + game + " costs.regret=100 costs.mixed=200 " + more));
  }

  [[nodiscard]] std::string at(const std::string& name) const { return folder_ / name; }
  [[nodiscard]] std::string champion(int playouts) const {
    return "evo:from=" + at("run") + ",playouts=" + std::to_string(playouts);
  }

  /// What one of the judges prints about the exported champion.
  std::vector<double> judged(const std::string& judge, const std::string& rules,
                             const Words& sizes) {
    const std::string root = EVOMCTS_ROOT "/";
    run({"export", at("run"), "--out", at("out")});
    output_of({"cc", "-O2", "-I", at("out"), root + "tests/cli/judges/" + judge + ".c",
               root + rules, at("out/player.c"), "-lm", "-o", at("judge")});
    std::istringstream numbers(output_of(Words{at("judge")} + sizes));
    return {std::istream_iterator<double>(numbers), {}};
  }

 private:
  ScratchFolder folder_;
};

TEST_F(Kinds, OneSideAlwaysNamesTheDigitThatAllGainBy) {
  for (const char* options : {"", ":one=1", ":guess=1"}) {
    const std::string game = kGames + "together.c" + options;
    EXPECT_THAT(learn_game(game).out,
                AllOf(HasSubstr("The champion has a mean result of 1.000"), Not(HasSubstr("Elo"))))
        << game;
    for (const std::string& player : {champion(300), std::string("uct:playouts=3000")}) {
      const Json match = run({"match", game, player, "random", "--games", "40", "--json"}).json();
      EXPECT_EQ(match["score"], 1) << game << " " << player;
      EXPECT_LT(match["opponent_score"], 0.3);
    }
  }
}

TEST_F(Kinds, AGradedResultIsNoMereWin) {
  const std::string game = kGames + "stakes.c";
  for (const auto& [player, error] :
       {std::pair{"uct", 0.02}, {"uct:solver=true", 0.02}, {"alphabeta", 1e-6}}) {
    const Json analysis = run({"analyse", game, player, "--json"}).json();
    EXPECT_EQ(analysis["best"], "1") << player;
    EXPECT_NEAR(analysis["moves"][0]["value"], 0.945, error) << player;
  }
  EXPECT_EQ(run({"analyse", game + ":evomcts.stakes=winner", "alphabeta", "--json"}).json()["best"],
            "0");
  EXPECT_THAT(complaint({"check", game + ":evomcts.stakes=high"}), HasSubstr("opposed"));
}

TEST_F(Kinds, ASecretMoveIsNotSearchedAsIfItWereSeen) {
  const std::string game = kGames + "pennies.c";
  const Json analysis = run({"analyse", game, "uct:playouts=20000", "--json"}).json();
  EXPECT_NE(analysis["best"], "0");
  EXPECT_NEAR(analysis["moves"][0]["value"], 0.75, 0.05);

  EXPECT_THAT(learn_game(game).out, HasSubstr("small enough to be solved"));
  EXPECT_THAT(
      judged("best_response", game, {"100", "100", "1"}),
      testing::ElementsAre(testing::DoubleNear(0.76, 0.01), testing::DoubleNear(0.26, 0.015)));
}

TEST_F(Kinds, ABestResponseGainsNextToNothingInASolvedGame) {
  for (const auto& [name, value] : {std::pair{"kuhn.c", 0.5 - 1.0 / 72}, {"roshambo.c", 0.5}}) {
    learn_game(kGames + name);
    const std::vector<double> best = judged("best_response", kGames + name, {"100", "100", "1"});
    EXPECT_THAT(best, testing::ElementsAre(testing::DoubleNear(value + 0.005, 0.006),
                                           testing::DoubleNear(1 - value + 0.005, 0.006)))
        << name;
  }
}

TEST_F(Kinds, APlainSearchMixesItsMovesAsTheStakesAskEvenIfNoViewShowsThem) {
  std::string rules = read_file(EVOMCTS_ROOT "/" + kGames + "roshambo.c");
  const std::string view = "s->plies > player ? s->signs[player] : -1";
  write_file(at("blind.c"), rules.replace(rules.find(view), view.size(), "0"));
  for (const std::string& game : {kGames + "roshambo.c", at("blind.c")}) {
    std::filesystem::remove(at("games.jsonl"));
    run({"match", game, "uct:playouts=5000", "uct:playouts=5000", "--games", "1000", "--opening",
         "0", "--jsonl", at("games.jsonl")});
    std::array<std::map<std::string, double>, 2> shares;
    for (const std::string& line : split(read_file(at("games.jsonl")), "\n")) {
      const Json record = Json::parse(line);
      for (const int seat : {0, 1}) shares[seat][record["moves"][seat]] += 0.001;
    }
    // What each sign would gain. Against even odds, rock gains 0.13.
    for (auto& odds : shares) {
      EXPECT_LT(std::max({5 * odds["2"] - odds["1"], odds["0"] - 2 * odds["2"],
                          2 * odds["1"] - 5 * odds["0"]}) /
                    10,
                0.025)
          << game;
    }
  }
}

TEST_F(Kinds, AGoofspielChampionHoldsItsOwnAgainstSimpleBidders) {
  learn_game("examples/goofspiel.c", "generations=8 selfplay.nodes=500000");
  const std::vector<double> scores = judged("bidders", "examples/goofspiel.c", {"100", "1000"});
  ASSERT_EQ(scores.size(), 6);
  // Random bids score less than 0.15.
  EXPECT_GT(scores[0], 0.3);
  EXPECT_GT(scores[3], 0.3);
}

TEST_F(Kinds, ACoOperativeChampionComesNearTheBestResult) {
  learn_game(kSmallTown, "generations=6 selfplay.nodes=200000");
  const std::vector<double> results =
      judged("best_result", "examples/firefighters.c", {"200", "20"});
  ASSERT_EQ(results.size(), 5);
  EXPECT_GT(results[1] - results[2], 0.95 * results[0]);
  EXPECT_LT(results[3], 0.5 * results[0]);
}

TEST_F(Kinds, AGameForOneLearnsItsScoreTheSameOnAnyThreadsAndRanksAndAfterKills) {
  const std::string small =
      "game=examples/2048.c generations=8 selfplay.nodes=150000 costs.uct=1000 "
      "costs.value_alphabeta=1000 costs.value=1000";
  const Outcome whole = run(learn(at("whole"), small));
  EXPECT_THAT(whole.err, ContainsRegex("mean result of 0\\.[0-9]+ and score of [0-9]{4}"));
  EXPECT_THAT(whole.out, AllOf(HasSubstr("The baseline has a mean result"), Not(HasSubstr("Elo"))));
  Process(learn(at("run"), small) + Words{"--threads", "1"})
      .stop(SIGKILL, at("run/statistics.jsonl"), 2);
  run_on(2, {"resume", at("run")});
  EXPECT_EQ(status_of(at("run")), status_of(at("whole")));
  EXPECT_TRUE(read_file(at("run/champion.txt")) == read_file(at("whole/champion.txt")));

  const Json match = run({"match", "examples/2048.c", "evo:nodes=10,from=" + at("run"), "random",
                          "--games", "20", "--json"})
                         .json();
  EXPECT_GT(match["points_low"], 3 * match["opponent_points"].get<double>());
  run({"report", at("run"), "--out", at("report.html")});
  const std::string report = browse(at("report.html"));
  EXPECT_THAT(report.substr(report.rfind("</script>")) + report.substr(0, report.find("<script")),
              Not(HasSubstr("Elo")));
  EXPECT_THAT(report, AllOf(HasSubstr("Mean score against evolution time<"),
                            HasSubstr("has every seat, and gets 0.")));
}

TEST_F(Kinds, APersonPlaysAlone) {
  EXPECT_THAT(
      run({"play", kGames + "together.c:one=1", "uct"}, "7\nhint\n7\n7\n1\n2\n3\n").out,
      AllOf(HasSubstr("You play alone"), HasSubstr("Try 7"), HasSubstr("Your result is 0.5.")));
}

TEST_F(Kinds, ATournamentRanksOneSideByMeanResults) {
  write_file(at("t.toml"), "game = \"" EVOMCTS_ROOT "/" + kSmallTown + R"("
games = 40
[[players]]
name = "lazy"
player = "random"
[[players]]
player = "alphabeta:heuristic=material,depth=1"
[[players]]
name = "slow"
player = "uct:playouts=300"
)");
  const Words command{"tournament", at("t.toml"), "--out", at("t")};
  const std::string first = run(command).out;
  EXPECT_THAT(first, AllOf(HasSubstr("slow comes first, with a mean result of"),
                           HasSubstr("mean score"), Not(HasSubstr("Elo"))));
  const Json results = run(command + Words{"--json"}).json();
  EXPECT_EQ(results["players"][2]["name"], "lazy");
  EXPECT_NEAR(results["players"][0]["points"], 9 * results["players"][0]["score"].get<double>(),
              1e-4);
  run({"report", at("t"), "--out", at("t.html")});
  EXPECT_THAT(browse(at("t.html")), HasSubstr("data-drawn=\"tournament\""));
}

TEST_F(Kinds, CoPlayBreedsForOneSideToo) {
  const Words command = evolve(at("run"), "game=" + kSmallTown + " population=6 generations=2");
  EXPECT_THAT(run(command).out, HasSubstr("The champion has a mean result"));
}

TEST_F(Kinds, AGameThatGoesRoundIsDrawnWithAWord) {
  const std::string game = kGames + "endless.c";
  EXPECT_THAT(
      run({"check", game}).out,
      AllOf(ContainsRegex("can go round for ever: after .*, the moves '[0-9 ]+' can be repeated"),
            HasSubstr("drawn after 200 plies")));
  const Outcome match = run({"match", game + ":evomcts.max_plies=40", "alphabeta:depth=8",
                             "alphabeta:depth=8", "--games", "2", "--opening", "0", "--json"});
  EXPECT_EQ(match.json()["draws"], 2);
  EXPECT_THAT(match.err,
              HasSubstr("2 of the games reached the limit. A game is drawn after 40 plies"));
  EXPECT_THAT(learn_game(game).err, HasSubstr("drawn after 200 plies"));
}

TEST_F(Kinds, AValueIsTheChanceOfWinningWhateverTheLead) {
  const std::string game = kGames + "pig.c";
  learn_game(game, "generations=10 selfplay.nodes=1500000");
  // The first player busts, the second banks 96, and then the first rolls four sixes.
  std::string moves = "0 1";
  for (int roll = 0; roll < 16; ++roll) moves += " 0 6";
  moves += " 1 0 6 0 6 0 6 0 6";
  const Json analysis = run({"analyse", game, champion(3000), "--moves", moves, "--json"}).json();
  EXPECT_EQ(analysis["best"], "0");
  EXPECT_NEAR(analysis["moves"][0]["value"], 0.033, 0.02);
}

TEST_F(Kinds, CheckAndEvolveWarnOfAnAuthorsMistakes) {
  std::string rules = read_file(EVOMCTS_ROOT "/" + kGames + "drop.c");
  const std::string view = "(s->discs[player] >> bit & 1) + 2 * (s->discs[1 - player] >> bit & 1)";
  rules.replace(rules.find(view), view.size(),
                "(s->discs[0] >> bit & 1) + 2 * (s->discs[1] >> bit & 1)");
  write_file(at("one_view.c"), rules);
  for (const auto& [game, warning] :
       {std::pair{kGames + "peek.c",
                  "has no guess\\(\\): at the start, .* player 1 whether chance gives '[0-9]' or "
                  "'[0-9]'"},
        {kGames + "drop.c:all=1", "EVOMCTS_MIRROR_ROWS seems false: the board at the start"},
        {at("one_view.c"),
         "the same view in every position.* by player 0 put 'kind1' in a cell"}}) {
    EXPECT_THAT(run({"check", game}).out, ContainsRegex(std::string("Warning: .*") + warning));
    EXPECT_THAT(learn_game(game, "generations=1").err, ContainsRegex(warning));
  }
}

TEST_F(Kinds, CheckNamesAnUnusualOne) {
  EXPECT_THAT(run({"check", kGames + "together.c"}).out, HasSubstr("on one side"));
  EXPECT_THAT(run({"check", kGames + "roshambo.c"}).out, HasSubstr("Moves are secret"));
  EXPECT_THAT(run({"check", kGames + "stakes.c"}).out, testing::StartsWith("No fault"));

  // The first player gambles, although only the sure result would be the higher of the two.
  std::string rules = read_file(EVOMCTS_ROOT "/" + kGames + "stakes.c");
  const std::string second = "1 - s->result";
  write_file(at("trade.c"),
             rules.replace(rules.find(second), second.size(), "s->result > 0.9f ? 1 : 0.1f"));
  EXPECT_THAT(run({"check", at("trade.c")}).out, HasSubstr("do not add up to 1"));
  EXPECT_EQ(run({"analyse", at("trade.c"), "uct:solver=true", "--json"}).json()["best"], "1");
}

TEST_F(Kinds, SoundRulesRaiseNoWarning) {
  Words games{kGames + "peek.c:guess=1",
              kGames + "drop.c",
              kGames + "together.c",
              kGames + "pig.c",
              "reversi",
              "hex",
              "connect4",
              "dodgem",
              "chess",
              "carcassonne",
              "cotg",
              "microrts"};
  for (const auto& file : std::filesystem::directory_iterator(EVOMCTS_ROOT "/examples")) {
    const std::string name = file.path().stem();
    if (file.path().extension() == ".c" && name != "use_player" && name != "sampling_bot")
      games.push_back(file.path());
  }
  for (const std::string& game : games)
    EXPECT_THAT(run({"check", game}).out, Not(HasSubstr("Warning"))) << game;
}

TEST_F(Kinds, AGameMaySayWhoMovesAfterChance) {
  write_file(at("ur.c"), replaced(read_file(EVOMCTS_ROOT "/examples/ur.c"), "  return s->turn;\n}",
                                  "  return 2 * s->again;\n}"));
  EXPECT_THAT(complaint({"check", at("ur.c")}), HasSubstr("next_player() is 2"));
}

}  // namespace
}  // namespace evomcts::kinds_test
