#include <set>

#include "tests/cli/program.hpp"

namespace evomcts {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

const std::string kKuhn = "tests/c_games/kuhn.c";

void expect_first_seat(const Json& match, double exact) {
  EXPECT_LT(match["seat_lows"][0], exact);
  EXPECT_GT(match["seat_highs"][0], exact);
  EXPECT_LT(match["seat_highs"][0].get<double>() - match["seat_lows"][0].get<double>(), 0.01);
  EXPECT_NEAR(match["seat_scores"][1], 1 - match["seat_scores"][0].get<double>(), 1e-6);
}

TEST(Seats, HaveTheExactValuesOfKuhnPoker) {
  // At random, the first seat wins an eighth of a chip, and one game in four has a third move.
  const Json random =
      run({"match", kKuhn, "random", "random", "--games", "80000", "--json"}).json();
  expect_first_seat(random, 0.5 + 1.0 / 32);
  EXPECT_NEAR(random["mean_plies"], 4.25, 0.01);
  EXPECT_EQ(random["draw_share"], 0);
  EXPECT_EQ(random["openings"].size(), 5);

  const ScratchFolder folder;
  run(learn(folder / "run", "game=" + kKuhn));
  const std::string solved = "evo:playouts=1,from=" + (folder / "run").string();
  expect_first_seat(run({"match", kKuhn, solved, solved, "--games", "80000", "--json"}).json(),
                    0.5 - 1.0 / 72);
}

TEST(Seats, AreToldInWordsWithTheOpenings) {
  EXPECT_THAT(
      run({"match", "hex:size=3", "uct", "uct", "--games", "40"}).out,
      AllOf(HasSubstr("Player 1 has a better seat than player 2."), HasSubstr("player 1  1.000"),
            HasSubstr("draws     0.000"), ContainsRegex("Commonest openings +games +player 1")));
  const Json alone =
      run({"match", "examples/2048.c", "random", "random", "--games", "4", "--json"}).json();
  EXPECT_TRUE(alone["seat_scores"].empty());
  EXPECT_GT(alone["mean_plies"], 50);
}

class Bots : public testing::Test {
 protected:
  /// A spec for a bot with this body.
  std::string bot(const std::string& body, const std::string& before = "") {
    write_file(folder_ / "bot.c", before + R"(
#include <stdio.h>
#include <stdlib.h>
#include "evomcts_game.h"
uint32_t evomcts_bot_move(const evomcts_game* game, const void* state, double seconds, uint64_t seed) {
  uint32_t listed[game->max_moves];
  const int count = game->moves(state, listed);
)" + body + "}\n");
    return "bot:timeout=1,file=" + (folder_ / "bot.c").string();
  }

  ScratchFolder folder_;
};

TEST_F(Bots, PlayAnyGame) {
  for (const char* game : {"connect4", "carcassonne", "examples/connect4.py", "examples/hearts.c",
                           "examples/2048.c"}) {
    const Json match = run({"match", game, "bot:file=examples/sampling_bot.c,seconds=0", "random",
                            "--games", "4", "--json"})
                           .json();
    EXPECT_FALSE(match["players"][0].contains("forfeits")) << match;
    EXPECT_GT(match["players"][0]["moves"], 10) << game;
  }
  EXPECT_GT(run({"match", "connect4", "bot:file=examples/sampling_bot.c,seconds=0.002", "random",
                 "--games", "20", "--json"})
                .json()["score"],
            0.7);
}

TEST_F(Bots, ForfeitWithTheCause) {
  for (const auto& [body, cause] : {std::pair{"return *(volatile int*)0;", "crashed (SIGSEGV"},
                                    {"abort();", "crashed (SIGABRT"},
                                    {"puts(\"bye\"); exit(3);", "ended with the status 3"},
                                    {"for (;;) {}", "did not answer within 1.01 s"},
                                    {"return 99;", "made the illegal move 99"}}) {
    const Json match =
        run({"match", "connect4", bot(body), "random", "--games", "2", "--json"}).json();
    EXPECT_EQ(match["losses"], 2);
    EXPECT_THAT(match["verdict"].get<std::string>(),
                HasSubstr(std::string("forfeited 2 of 2 games: it ") + cause));
  }
  EXPECT_EQ(run({"match", "examples/2048.c", bot("return 9;"), "random", "--games", "2", "--json"})
                .json()["score"],
            0);
  EXPECT_THAT(complaint({"match", "hex", bot("return"), "uct"}), HasSubstr("bot.c:8"));
  EXPECT_THAT(complaint({"match", "hex", "bot:file=examples/ur.c", "uct"}),
              HasSubstr("does not define the function evomcts_bot_move"));
  EXPECT_THAT(complaint(evolve(folder_ / "run", "benchmark.opponent=" + bot("return 0;"))),
              HasSubstr("cannot take part in a run"));
}

TEST_F(Bots, SeeOnlyAGuessOfTheHands) {
  // With the true cards it would never bet against the best card.
  const std::string cheat = bot(R"(const State* s = state;
const int own = game->to_move(state);
return s->cards[own] == 2 && s->cards[1 - own] == 1;)",
                                "#include \"" EVOMCTS_ROOT "/" + kKuhn + "\"");
  const std::string file = folder_ / "games.jsonl";
  run({"match", kKuhn, cheat, "random", "--games", "200", "--jsonl", file});
  int bets_against_the_best = 0;
  for (const std::string& line : split(read_file(file), "\n")) {
    const Json game = Json::parse(line);
    const Words moves = game["moves"];
    bets_against_the_best += game["first"] == cheat && moves[1] == "3" && moves[2] == "1" ? 1 : 0;
  }
  EXPECT_GT(bets_against_the_best, 0);
}

TEST_F(Bots, EnterATournamentThatNoticesAChange) {
  const auto command = [&](const char* body) {
    return Words{"tournament", "example", "--out", folder_ / "t",
                 "--set",      "games=2", "--set", "players.2.player=" + bot(body)};
  };
  EXPECT_THAT(run(command("return listed[0];")).out, HasSubstr("Standings"));
  EXPECT_THAT(complaint(command("return listed[count - 1];")), HasSubstr("other settings"));
}

TEST(Variety, VariesTheOpeningWithinItsMargin) {
  std::set<std::string> moves;
  for (int seed = 1; seed <= 12; ++seed) {
    const Json said = run({"analyse", "reversi", "evo:from=reversi-best,playouts=200,variety=0.05",
                           "--moves", "f5 d6", "--seed", std::to_string(seed), "--json"})
                          .json();
    moves.insert(said["best"]);
    double best = 0;
    double chosen = 0;
    for (const Json& move : said["moves"]) {
      best = std::max<double>(best, move["value"]);
      if (move["move"] == said["best"]) chosen = move["value"];
    }
    EXPECT_LE(best - chosen, 0.05);
  }
  EXPECT_GT(moves.size(), 1);
}

TEST(Levels, TheLowestStillPlaysForItsPoints) {
  EXPECT_GT(run({"match", "carcassonne", "evo:from=carcassonne-best,level=1", "random", "--games",
                 "20", "--json"})
                .json()["score"],
            0.85);
}

TEST(Pictures, ShowAPositionInTheTerminal) {
  EXPECT_THAT(run({"play", "examples/kalah.c", "random"}, "a3\n").out,
              AllOf(HasSubstr("4  4  0  5  5  5"), HasSubstr("Player 1 moves again")));
  EXPECT_THAT(run({"play", "examples/breakthrough.c", "random", "--second"}).out,
              HasSubstr(" 8 o o o o o o o o\n   h g f e d c b a\nx is player 1, o is player 2\n"));
  EXPECT_THAT(run({"play", "tests/c_games/drop.c", "random", "--moves", "3 3"}).out,
              HasSubstr(" 1 . . . o . . .\n 0 . . . x . . .\n   0 1 2 3 4 5 6\n"));
}

TEST(Pictures, AreCheckedForFaultsAndLeaks) {
  const ScratchFolder folder;
  const auto fault_of = [&](const std::string& game, std::string_view old, std::string_view by) {
    write_file(folder / "game.c", replaced(read_file(EVOMCTS_ROOT "/examples/" + game), old, by));
    return complaint({"check", folder / "game.c"});
  };
  EXPECT_THAT(fault_of("kalah.c", "EVOMCTS_PIECE", "9"), HasSubstr("kind in draw()"));
  EXPECT_THAT(fault_of("hearts.c", "draw_hand(s, viewer,", "draw_hand(s, 0,"),
              HasSubstr("shows something hidden"));
}

}  // namespace
}  // namespace evomcts
