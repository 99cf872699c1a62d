#include "arena/tournament/plan.hpp"
#include "base/text.hpp"
#include "base/toml.hpp"
#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

TEST(Match, GivesTheSameJsonOnAnyThreads) {
  const Words match{"match", "hex:size=5", "uct:playouts=50", "random", "--games", "21", "--json"};
  const Json result = run(match + Words{"--threads", "1"}).json();
  EXPECT_EQ(timeless(run(match).json()), timeless(result));
  EXPECT_NE(timeless(run(match + Words{"--seed", "2"}).json()), timeless(result));
  EXPECT_EQ(result["wins"].get<int>() + result["losses"].get<int>(), 21);
  EXPECT_GT(result["low"], 0.5);
  EXPECT_EQ(result["players"][0]["playouts"], 50 * result["players"][0]["moves"].get<int>());
  EXPECT_EQ(result["players"][1]["spec"], "random");
}

TEST(Match, SprtEndsWithAVerdictOrSaysThatItIsOpen) {
  const Words strong{"match", "connect4", "uct:playouts=40", "uct:playouts=10", "--sprt", "--json"};
  const Json result = run(strong).json();
  EXPECT_EQ(result["sprt"]["verdict"], "H1");
  EXPECT_LT(result["games"], 500);
  EXPECT_EQ(timeless(run(strong + Words{"--threads", "1"}).json()), timeless(result));
  EXPECT_THAT(run({"match", "connect4", "random", "greedy", "--sprt"}).out,
              HasSubstr("accepts H0"));
  EXPECT_THAT(run({"match", "connect4", "random", "random", "--sprt", "--games", "10"}).out,
              HasSubstr("the limit of 10 games left it open"));
}

TEST(Match, AtEqualTimeNamesTheSpecsThatRepeatIt) {
  const Words rest{"uct:playouts=30", "--games", "20", "--json"};
  const Outcome timed =
      run(Words{"match", "connect4", "rave:playouts=1e9"} + rest + Words{"--equal-time"});
  const std::string spec = timed.json()["players"][0]["spec"];
  EXPECT_THAT(timed.err, HasSubstr("name " + spec + " uct:playouts=30"));
  EXPECT_EQ(timeless(run(Words{"match", "connect4", spec} + rest).json()), timeless(timed.json()));
}

TEST(Completion, OffersCommandsOptionsAndNames) {
  const auto offered = [](const std::string& line) {
    return Process(
               {line}, "",
               {"bash", "-c",
                R"(source <("$0" completion); COMP_LINE=$1 COMP_POINT=${#1}; _evomcts_complete; echo ${COMPREPLY[*]})"})
        .wait()
        .out;
  };
  EXPECT_EQ(offered("evomcts re"), "resume report replay\n");
  EXPECT_EQ(offered("evomcts resume x --m"), "--memory --max-time\n");
  EXPECT_EQ(offered("evomcts match hex:size=5 uct:c=1 al"), "alphabeta\n");
  EXPECT_EQ(offered("evomcts evolve dodgem-"), "dodgem-quick\n");
  EXPECT_EQ(offered("evomcts play dodgem evo:from=do"), "dodgem\n");
}

TEST(Analyse, FindsAMate) {
  const Json result =
      run({"analyse", "chess", "uct:cutoff=10", "--moves", "f2f3 e7e5 g2g4", "--json"}).json();
  EXPECT_EQ(result["best"], "d8h4");
  EXPECT_EQ(result["moves"][0]["value"], 1);
  EXPECT_THAT(complaint({"analyse", "reversi", "uct", "--moves", "d3 a1"}),
              HasSubstr("move 2: 'a1' is not a legal move; legal are c3 e3 c5"));
}

TEST(Replay, AnswersEachLineOrNamesTheFault) {
  const std::string game = R"({"game": "reversi", "moves": ["d3", "C5"]})";
  EXPECT_EQ(run({"replay", "-"}, game + "\r\n\n").out,
            R"({"legal":[4,3],"winner":null,"score":[3,3]})"
            "\n");
  EXPECT_THAT(complaint({"replay", "-"}, game + "\n{\"game\": 3}\n"),
              HasSubstr("standard input:2: expected"));
  EXPECT_THAT(complaint({"replay", "-"}, "d3 c5\n"), HasSubstr("not valid JSON"));
}

TEST(CommandLine, CountsListsAndSuggests) {
  EXPECT_EQ(run({"perft", "reversi", "6"}).out, "8200\n");
  EXPECT_EQ(run({"perft", "chess", "1", "--fen", "8/8/8/8/8/8/P7/K6k w - - 0 1"}).out, "4\n");
  const std::string list = run({"list"}).out;
  for (const char* word : {"microrts", "size=11", "CornerCount", "star2.5", "playouts=1000"}) {
    EXPECT_THAT(list, HasSubstr(word));
  }
  EXPECT_THAT(complaint({"evolv", "x"}), HasSubstr("did you mean 'evolve'?"));
  EXPECT_THAT(complaint({"match", "hex", "uct", "uct", "--game", "2"}),
              HasSubstr("did you mean '--games'?"));
  EXPECT_THAT(complaint({"match", "hex", "uct", "uct", "--games", "0"}), HasSubstr("--games"));
  EXPECT_THAT(complaint({"match", "hex", "uct", "uct", "--simd", "mmx"}),
              HasSubstr("instruction set"));
  EXPECT_THAT(complaint({}), HasSubstr("a command is needed"));
}

constexpr const char* kTournament = R"(
game = "connect4"
games = 60
search = "playouts=60"
anchor = 'the "plain" one'
players = [
  {player = "random"},
  {player = "uct", name = 'the "plain" one'},
  {player = "rave", sweep = "playouts", values = [5, 200]},
]
)";

struct Tournament : testing::Test {
  Tournament() { write_file(folder / "t.toml", kTournament); }

  [[nodiscard]] Words command(const std::string& out) const {
    return {"tournament", folder / "t.toml", "--out", folder / out, "--json"};
  }
  [[nodiscard]] std::vector<std::string> lines(const std::string& file) const {
    return split(read_file(folder / file), "\n");
  }

  ScratchFolder folder;
};

TEST_F(Tournament, RanksThePlayersAndSavesGamesThatReplay) {
  const Json results = run(command("a")).json();
  Words names;
  for (const Json& player : results["players"]) names.push_back(player["name"]);
  EXPECT_EQ(names, (Words{"rave playouts=200", "the \"plain\" one", "rave playouts=5", "random"}));
  EXPECT_EQ(results["players"][1]["elo"], 0);
  EXPECT_EQ(results["players"][1]["spec"], "uct:playouts=60");
  EXPECT_THAT(results["verdict"].get<std::string>(), HasSubstr("rave playouts=200 is ahead"));
  EXPECT_THAT(lines("a/standings.csv")[2], testing::StartsWith(R"("the ""plain"" one",180,)"));
  EXPECT_EQ(lines("a/pairings.csv").size(), 1 + 6);

  const Words games = lines("a/games.jsonl");
  const Words answers = split(run({"replay", folder / "a/games.jsonl"}).out, "\n");
  ASSERT_EQ(answers.size(), 6 * 60);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    ASSERT_EQ(Json::parse(answers[i])["winner"], Json::parse(games[i])["winner"]);
  }
  EXPECT_THAT(run({"tournament", folder / "t.toml", "--out", folder / "a"}).out,
              HasSubstr("Cross table"));
  EXPECT_EQ(run(command("b") + Words{"--set", "format=gauntlet"}).json()["pairings"].size(), 3);
}

TEST_F(Tournament, StoppedAndResumedItLosesAndRepeatsNothing) {
  // Long enough that the signal comes in time on a busy machine.
  const Words slow{"--set", "search=playouts=2000"};
  const Json whole = run(command("whole") + slow + Words{"--threads", "1"}).json();
  const Outcome stopped = Process(command("a") + slow).stop(SIGTERM, folder / "a/games.jsonl", 70);
  EXPECT_EQ(stopped.status, 143);
  EXPECT_THAT(stopped.err, HasSubstr("To go on"));
  const std::string saved = read_file(folder / "a/games.jsonl");
  write_file(folder / "a/games.jsonl", saved + R"({"game":"conn)");

  const Json resumed =
      run({"tournament", folder / "a/tournament.toml", "--out", folder / "a", "--json"}).json();
  EXPECT_EQ(timeless(resumed), timeless(whole));
  EXPECT_TRUE(read_file(folder / "a/games.jsonl").starts_with(saved));
  EXPECT_EQ(lines("a/games.jsonl").size(), 6 * 60);
}

TEST_F(Tournament, TakesMoreGamesButNoOtherSettings) {
  run(command("a") + Words{"--set", "games=2"});
  const std::string saved = read_file(folder / "a/games.jsonl");
  EXPECT_THAT(complaint(command("a") + Words{"--set", "seed=2"}), HasSubstr("other settings"));
  EXPECT_EQ(read_file(folder / "a/games.jsonl"), saved);
  EXPECT_EQ(timeless(run(command("a") + Words{"--set", "games=4"}).json()),
            timeless(run(command("b") + Words{"--set", "games=4"}).json()));
  EXPECT_THAT(complaint(command("c") + Words{"--set", "anchor=randon"}),
              HasSubstr("did you mean 'random'?"));
  EXPECT_THAT(complaint(command("c") + Words{"--set", "players.2.name=random"}),
              HasSubstr("two players"));
}

TEST(ShippedTournaments, AreValid) {
  fs::current_path(EVOMCTS_ROOT);
  for (const auto& entry : fs::recursive_directory_iterator("evolution_configs/tournaments")) {
    if (entry.path().extension() != ".toml") continue;
    std::vector<Setting> settings = read_config(entry.path(), {});
    // Tree shapes are measured as a plan is read, which takes long at full size.
    for (Setting& setting : settings) {
      if (setting.key.starts_with("conditions.") && setting.key.ends_with(".search")) {
        setting.text = "playouts=10";
      }
    }
    EXPECT_EQ(refusal([&] { TournamentPlan(settings, builtin_games()); }), "accepted");
  }
}

}  // namespace
}  // namespace evomcts
