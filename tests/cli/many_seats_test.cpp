#include <regex>
#include <set>

#include "tests/cli/browser.hpp"

namespace evomcts::many_seats_test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class ManySeats : public testing::TestWithParam<std::string> {
 protected:
  [[nodiscard]] static std::string game() { return "game=examples/" + GetParam() + ".c "; }

  ScratchFolder folder_;
};

TEST_P(ManySeats, SelfPlayEndsTheSameOnAnyThreadsAndRanksAndAfterKills) {
  const std::string small = game() +
                            "perceptron.use=never selfplay.nodes=5000 costs.uct=1000 "
                            "costs.value=1000 costs.mixed=1000 generations=8";
  const Outcome whole = run(learn(folder_ / "whole", small));
  EXPECT_THAT(whole.out, HasSubstr("at equal time"));
  Process(learn(folder_ / "run", small) + Words{"--threads", "1"})
      .stop(SIGKILL, folder_ / "run/statistics.jsonl", 2);
  Process({"resume", folder_ / "run"}).stop(SIGKILL, folder_ / "run/statistics.jsonl", 4);
  run_on(2, {"resume", folder_ / "run"});
  EXPECT_EQ(status_of(folder_ / "run"), status_of(folder_ / "whole"));
  EXPECT_EQ(read_file(folder_ / "run/readable.txt"), read_file(folder_ / "whole/readable.txt"));
  if (GetParam() != "cant_stop") return;

  // This much comes from the checkpoint alone.
  EXPECT_THAT(run({"status", folder_ / "run"}).out, HasSubstr("The fair share is 0.333"));
  run({"report", folder_ / "run", "--out", folder_ / "report.html"});
  EXPECT_THAT(browse(folder_ / "report.html"),
              ContainsRegex("is player 1 against the run's opponent, and (wins|loses).*Player 3"));
}

TEST_P(ManySeats, CoPlayEndsTheSameOnAnyThreadsAndRanks) {
  const std::string everything =
      game() +
      "population=6 coplay_games=1 search.playouts=3 hall_of_fame.games=1 guides.1.player=random "
      "guides.1.games=2 "
      "teacher.games=2 teacher.player=evo:playouts=10 benchmark.games=6 benchmark.playoff_games=4 ";
  run(evolve(folder_ / "one", everything + "generations=2") + Words{"--threads", "1"});
  run_on(2, evolve(folder_ / "two", everything + "generations=2"));
  EXPECT_EQ(status_of(folder_ / "two"), status_of(folder_ / "one"));
}

INSTANTIATE_TEST_SUITE_P(Examples, ManySeats, testing::Values("cant_stop", "schnapsen"),
                         [](const auto& one) { return one.param; });

TEST(Play, ShowsAPersonInAnySeatOnlyTheirOwnCards) {
  const std::string said =
      run({"play", "examples/hearts.c", "uct:playouts=20", "--seat", "3"}, "hint\nquit\n").out;
  EXPECT_THAT(said, AllOf(HasSubstr("You are player 3 of 4"), HasSubstr("Player 2 plays in secret"),
                          HasSubstr("Try "), Not(HasSubstr("Score"))));
  // It is told of its 13 cards, and may pass any of them, so no others can be named.
  const std::regex card(R"(\b[2-9TJQKA][cdsh]\b)");
  const std::set<std::string> named(std::sregex_token_iterator(said.begin(), said.end(), card), {});
  EXPECT_EQ(named.size(), 13U);
  EXPECT_THAT(complaint({"play", "examples/hearts.c", "uct", "--seat", "5"}),
              HasSubstr("--seat: is 5, but this game has 4 players"));
}

TEST(Play, EndsWithEverySeatsResult) {
  std::string every_card;
  for (int turn = 0; turn < 16; ++turn) {
    for (const char suit : std::string("cdsh")) {
      for (const char rank : std::string("23456789TJQKA")) every_card += {rank, suit, '\n'};
    }
  }
  EXPECT_THAT(run({"play", "examples/hearts.c", "random", "--seat", "4"}, every_card).out,
              ContainsRegex("Results: you [0-9.]+, player 1 [0-9.]+, player 2 [0-9.]+, player 3"));
}

}  // namespace
}  // namespace evomcts::many_seats_test
