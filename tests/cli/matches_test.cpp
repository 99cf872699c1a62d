#include <set>

#include "tests/c_games/draft.hpp"
#include "tests/c_games/heap.hpp"
#include "tests/cli/program.hpp"

// Matches and tournaments whose results could mislead, and those for more than two.
namespace evomcts {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kGauntlet = R"(
game = "reversi"
format = "gauntlet"
games = 6
players = [{player = "random"}, {player = "greedy"}, {player = "uct:playouts=3"}]
)";

struct Matches : testing::Test {
  [[nodiscard]] std::string file(const std::string& name, const std::string& text) const {
    write_file(folder / name, text);
    return folder / name;
  }
  [[nodiscard]] Words tournament(const std::string& config, const std::string& out = "t") const {
    return {"tournament", file(out + ".toml", config), "--out", folder / out};
  }
  [[nodiscard]] std::vector<Json> games_in(const std::string& name) const {
    std::vector<Json> games;
    for (const std::string& line : split(read_file(folder / name), "\n")) {
      games.push_back(Json::parse(line));
    }
    return games;
  }
  /// The first moves of a tournament's games, by their numbers in the pairings.
  [[nodiscard]] std::map<int, std::set<Words>> starts_in(const std::string& out, int plies) const {
    std::map<int, std::set<Words>> starts;
    for (const Json& game : games_in(out + "/games.jsonl")) {
      starts[game["number"]].emplace(game["moves"].begin(), game["moves"].begin() + plies);
    }
    return starts;
  }
  /// An engine that answers every request for a move alike.
  [[nodiscard]] std::string stubborn(const std::string& answer) const {
    return "engine:command=sh " +
           file("engine.sh", "while read -r word rest; do case $word in genmove) echo '" + answer +
                                 "';; *) echo =;; esac; echo; done\n");
  }

  ScratchFolder folder;
};

TEST_F(Matches, AMatchForThreeGivesTheFairShare) {
  const Words match{"match", kDraft, "random", "random", "--games", "40"};
  const Json result = run(match + Words{"--json"}).json();
  EXPECT_EQ(result["games"], 42);
  EXPECT_EQ(result["seats"], 3);
  EXPECT_NEAR(result["times_fair_share"].get<double>() * result["fair_share"].get<double>(),
              result["score"].get<double>(), 1e-9);
  EXPECT_EQ(timeless(run(match + Words{"--json", "--threads", "1"}).json()), timeless(result));
  EXPECT_THAT(run(match).out, AllOf(HasSubstr("42 games in 14 rotations"),
                                    HasSubstr("times the fair share"), Not(HasSubstr("Elo"))));
}

TEST_F(Matches, ATournamentForThreeSeatsEachPlayerAloneAndGoesOn) {
  const Words command = tournament("game = '" + std::string(kDraft) + R"('
games = 11
players = [{player = "random"}, {player = "uct:playouts=50"}])");
  run(command + settings("games=3"));
  const Json results = run(command + Words{"--json"}).json();
  EXPECT_EQ(games_in("t/games.jsonl").size(), 2 * 12);
  EXPECT_EQ(results["pairings"][1]["player"], "uct:playouts=50");
  EXPECT_GT(results["pairings"][1]["times_fair_share"], 1);
  EXPECT_LT(results["pairings"][0]["times_fair_share"], 1);
  EXPECT_GT(results["players"][0]["elo"], 0);
  EXPECT_THAT(run(command).out, AllOf(HasSubstr("fair share"), Not(HasSubstr("Wilcoxon"))));

  std::filesystem::remove_all(folder / "t");
  EXPECT_EQ(timeless(run(command + Words{"--json"}).json()), timeless(results));
}

TEST_F(Matches, TwoWhoHideSomethingGetTheirOwnResults) {
  const std::string game = write_heap(
      folder / "heap.c", {{"? 0.25F : 0.75F", "? 0.125F : 0.375F"},
                          {"const evomcts_game* evomcts_open_game",
                           "static void guess(void* state, int player, uint64_t seed) {}\n"
                           "const evomcts_game* evomcts_open_game"},
                          {".weight = weight,", ".weight = weight, .guess = guess,"}});
  const Json match = run({"match", game, "random", "random", "--games", "21", "--json"}).json();
  EXPECT_EQ(match["games"], 21);
  EXPECT_EQ(match["fair_share"], 0.25);
  EXPECT_NEAR(match["score"], 0.125 + 0.25 * match["wins"].get<int>() / 21, 1e-9);

  const Words command = tournament(kGauntlet) + Words{"--set", "game=" + game, "--json"} +
                        settings("players.2.player=uct:playouts=2");
  const Json played = run(command).json();
  EXPECT_EQ(played["pairings"][0]["fair_share"], 0.25);
  EXPECT_EQ(run(command).json(), played);
}

TEST_F(Matches, RepeatedGamesAreNamedAndNarrowNoInterval) {
  // An engine starts each game with the same seed.
  const std::string engine = "'engine:command=" EVOMCTS_PROGRAM " engine hex:size=4 uct:playouts=";
  const Words command = tournament("game = 'hex:size=4'\nplayers = [{player = " + engine +
                                   "2'}, {player = " + engine + "300'}]") +
                        Words{"--json"};
  const Json pair = run(command + settings("games=2")).json();
  const Json more = run(command + settings("games=12")).json();
  EXPECT_EQ(more["pairings"][0]["repeats"], 10);
  EXPECT_THAT(more["verdict"].get<std::string>(), HasSubstr("only the 2 different"));
  EXPECT_EQ(more["pairings"][0]["wilcoxon_p"], pair["pairings"][0]["wilcoxon_p"]);
  EXPECT_NEAR(more["pairings"][0]["low"], pair["pairings"][0]["low"], 1e-9);
  EXPECT_NEAR(more["pairings"][0]["high"], pair["pairings"][0]["high"], 1e-9);
  EXPECT_NEAR(more["players"][0]["elo_low"], pair["players"][0]["elo_low"], 1e-6);
}

TEST_F(Matches, AllPairingsCanHaveTheSameOpenings) {
  run(tournament(kGauntlet, "own") + settings("opening=6"));
  run(tournament(kGauntlet, "same") + settings("opening=6 same_openings=true"));
  EXPECT_EQ(starts_in("own", 6)[0].size(), 2);
  auto starts = starts_in("same", 6);
  for (const auto& [number, openings] : starts) EXPECT_EQ(openings.size(), 1) << number;
  EXPECT_EQ(starts[0], starts[1]);
  EXPECT_NE(starts[0], starts[2]);
  EXPECT_THAT(complaint(tournament(kGauntlet, "own") + settings("opening=6 same_openings=true")),
              HasSubstr("other settings"));
}

TEST_F(Matches, ATournamentOfAnEarlierBuildGoesOnAsItBegan) {
  const std::filesystem::path stored = EVOMCTS_ROOT "/tests/cli/stored/tournament";
  std::filesystem::copy(stored, folder / "t");
  const Json before = Json::parse(read_file(stored / "results.json"));
  const Json now =
      run({"tournament", folder / "t/tournament.toml", "--out", folder / "t", "--json"}).json();
  const Json fields = timeless(before).flatten();
  for (const auto& [key, value] : fields.items()) {
    // That build's intervals of Elo were too narrow for so few games.
    const bool is_corrected =
        key.ends_with("/elo_low") || key.ends_with("/elo_high") || key == "/verdict";
    if (!value.is_null() && !is_corrected) {
      EXPECT_EQ(now.at(Json::json_pointer(key)), value) << key;
    }
  }
}

TEST_F(Matches, WinsByForfeitAreCalledThat) {
  const Json result =
      run({"match", "hex:size=3", "random", stubborn("= z9"), "--games", "8", "--json"}).json();
  EXPECT_THAT(result["verdict"].get<std::string>(),
              AllOf(HasSubstr("Every win of random is a forfeit"), HasSubstr("8 of 8 games"),
                    HasSubstr("z9"), Not(HasSubstr("is stronger"))));
  const Words command =
      tournament("game = 'hex:size=3'\ngames = 4\nplayers = [{player = 'random'}, {player = '" +
                 stubborn("? out of ideas") + "'}]");
  EXPECT_THAT(run(command + Words{"--json"}).json()["verdict"].get<std::string>(),
              AllOf(HasSubstr("Every win of random"), HasSubstr("out of ideas")));
}

TEST_F(Matches, AStoppedMatchGivesItsResultSoFar) {
  const Outcome stopped = Process({"match", "connect4", "uct:playouts=200", "random", "--games",
                                   "200000", "--json", "--jsonl", folder / "games"})
                              .stop(SIGINT, folder / "games", 6);
  EXPECT_EQ(stopped.status, 130);
  const Json result = stopped.json();
  EXPECT_EQ(result["cut_short"], true);
  EXPECT_EQ(result["games"], games_in("games").size());
  EXPECT_GT(result["score"], 0.5);
  EXPECT_THAT(result["verdict"].get<std::string>(),
              AllOf(HasSubstr("Cut short after"), HasSubstr("of 200000 games")));
}

TEST_F(Matches, ABookGivesEveryPairingEachOpeningWithBothColours) {
  const std::string book = file("book", "f5d6c3\nf5f6e6\nf5a1\nF5 D6 C3\nc4e3f6\n");
  const Words command = tournament(kGauntlet) + Words{"--set", "book=" + book};
  EXPECT_THAT(run(command).err, AllOf(HasSubstr("book:3"), HasSubstr("3 openings of up to 3 plies"),
                                      HasSubstr("1 bad and 1 repeated")));
  auto starts = starts_in("t", 3);
  std::set<Words> used;
  for (int pair = 0; pair < 3; ++pair) {
    EXPECT_EQ(starts[2 * pair].size(), 1);
    EXPECT_EQ(starts[2 * pair], starts[2 * pair + 1]);
    used.merge(starts[2 * pair]);
  }
  EXPECT_EQ(used, (std::set<Words>{{"f5", "d6", "c3"}, {"f5", "f6", "e6"}, {"c4", "e3", "f6"}}));

  // The same openings, written in another way, are the same book.
  write_file(book,
             "\xEF\xBB\xBF"
             "F5  D6 C3\r\n\r\nF5F6E6\r\nc4 e3 f6");
  run(command + settings("games=8"));
  write_file(book, "f5d6c3\n");
  EXPECT_THAT(complaint(command + settings("games=8")), HasSubstr("other settings"));
}

TEST_F(Matches, GamesFromPositionsAreWrittenAsPgnThatReplays) {
  const std::string book =
      file("book.epd", "4k3/8/8/8/8/8/4P3/R3K3 w Q - id \"rook\";\n4k3/p7/8/8/8/8/8/4K2R b K -\n");
  const Words match{"match", "chess", "greedy", "random", "--games", "4", "--book", book};
  run(match + Words{"--pgn", folder / "games.pgn", "--jsonl", folder / "games.jsonl"});
  const std::vector<Json> games = games_in("games.jsonl");
  ASSERT_EQ(games.size(), 4);
  EXPECT_EQ(games[0]["fen"], games[1]["fen"]);
  EXPECT_NE(games[0]["fen"], games[2]["fen"]);
  EXPECT_EQ(games[1]["first"], "random");
  EXPECT_EQ(run({"replay", folder / "games.pgn"}).out, run({"replay", folder / "games.jsonl"}).out);

  EXPECT_THAT(complaint(match + Words{"--pgn", book}), HasSubstr("would be written over"));
  EXPECT_THAT(complaint(match + Words{"--sgf", folder / "no.sgf"}), HasSubstr("SGF has no form"));
  const Words finished{"match",   "chess", "random", "random",
                       "--games", "2",     "--book", file("mate.pgn", "1. f3 e5 2. g4 Qh4# 0-1\n")};
  EXPECT_THAT(complaint(finished), AllOf(HasSubstr("no opening"), HasSubstr("fewer plies")));
  run(finished + Words{"--book-plies", "2"});
}

TEST_F(Matches, ATournamentWritesItsSavedGamesAndItsNewOnesAsSgf) {
  const Words command = tournament(kGauntlet) + settings("game=hex:size=4");
  run(command + settings("games=2"));
  run(command + Words{"--sgf", folder / "games.sgf"});
  const std::string answers = run({"replay", folder / "games.sgf"}).out;
  EXPECT_EQ(std::ranges::count(answers, '\n'), 12);
  EXPECT_EQ(answers, run({"replay", folder / "t/games.jsonl"}).out);
}

}  // namespace
}  // namespace evomcts
