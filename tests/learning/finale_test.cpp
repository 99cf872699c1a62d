#include "evolution/selfplay/improvement.hpp"
#include "evolution/selfplay/milestones.hpp"
#include "evolution/selfplay/series.hpp"
#include "evolution/selfplay/tuning.hpp"
#include "tests/arena/support.hpp"

namespace evomcts::learning::finale_test {
namespace {

/// Up to so many pairs of games with these chances, as long as the test stays open.
Tally simulated(int pairs, double win, double draw, Random& random) {
  const auto game = [&] {
    const double luck = random.uniform();
    return luck < win ? 1 : luck < win + draw ? 0.5 : 0;
  };
  Tally tally;
  for (int pair = 0; pair < pairs && kImprovementTest.verdict(tally) == Sprt::Verdict::Open; ++pair)
    tally.add_pair(game(), game());
  return tally;
}

double share_of(bool answer, int runs, int pairs, double win, double draw) {
  Random random(pairs);
  int count = 0;
  for (int run = 0; run < runs; ++run) {
    const Tally half = simulated(pairs, win, draw, random);
    count += improves(half, simulated(pairs / 2, win, draw, random)) == answer ? 1 : 0;
  }
  return 1.0 * count / runs;
}

TEST(Improvement, IsClaimedBetweenEqualsInAtMostOneRunOfTwenty) {
  for (const int pairs : {4, 12, 50, 200, 1000}) {
    for (const double draw : {0.0, 0.6}) {
      const double alarms = share_of(true, 1000, pairs, (1 - draw) / 2, draw);
      EXPECT_LE(alarms, 0.05) << pairs << " pairs, draws " << draw;
      RecordProperty(fmt::format("alarms_{}_{}", pairs, draw), fmt::to_string(alarms));
    }
  }
}

TEST(Improvement, IsFoundWhereItIsAndDeniedWhereItIsNot) {
  EXPECT_GT(share_of(true, 100, 200, 0.6, 0), 0.9);
  EXPECT_GT(share_of(false, 100, 1000, 0.5, 0), 0.9);
  EXPECT_EQ(share_of(false, 1, 50, 0, 1), 1);
  EXPECT_EQ(improves({}, {}), std::nullopt);
}

double constant_in(const PlayerSpec& search, std::string_view key) {
  double value = 0;
  search.options().read(key, value, 0, 1e9, "");
  return value;
}

TEST(Tuning, MovesEachConstantTheWayThatWins) {
  const Domain domain = game("hex:size=4");
  // Its strength rises with breadth and falls with c, and minimax does not matter.
  const auto player_of = [&](const PlayerSpec& search) {
    const double playouts = constant_in(search, "breadth") / constant_in(search, "c") / 40;
    return make_player(PlayerSpec("uct").with_playouts(std::clamp<int>(playouts, 1, 100)), domain);
  };
  const PlayerSpec first = guided_searches().front().spec;
  const PlayerSpec last = tuned(first, player_of, 800, 2, domain, Random(1), {});
  const auto factor = [&](const char* key) {
    return constant_in(last, key) / constant_in(first, key);
  };
  EXPECT_GT(factor("breadth"), 2);
  EXPECT_LT(factor("c"), 0.85);
  EXPECT_NEAR(factor("puct"), factor("c"), 0.01);
  EXPECT_THAT(factor("minimax"), testing::AllOf(testing::Gt(0.5), testing::Lt(2)));
  EXPECT_TRUE(is_tuning_of(first, last.text()));
  EXPECT_FALSE(is_tuning_of(value_searches(Contest()).front().spec, last));
  EXPECT_EQ(tuned(first, player_of, 0, 2, domain, Random(1), {}).text(), first.text());
  EXPECT_EQ(tuned("uct:c=1", player_of, 800, 2, domain, Random(1), {}).text(), "uct:c=1");
}

TEST(Milestones, AreFewAndAlwaysIncludeHalfAndAQuarterOfTheWork) {
  SelfPlaySettings settings;
  settings.selfplay.nodes = 1000;
  const Model model =
      first_model(std::make_shared<value::FeatureSet>(game("hex:size=3").start->description()));
  Milestones milestones;
  for (int generation = 1; generation <= 150; ++generation) {
    milestones.pass(generation, model, settings);
    EXPECT_LE(milestones.kept.size(), 7U);
    if (generation < 7) continue;
    for (const double share : {0.5, 0.25})
      EXPECT_NE(milestones.near(share, generation, settings), nullptr) << generation;
  }
}

Series series_of_equals() {
  return {{{{"uct", nullptr, 1e5}, {"uct", nullptr, 1e3}}}, 2e-4, 2, Random(1), {}, true, {}, {}};
}

TEST(Series, ItsStretchesRepeatItWithoutAClock) {
  const Domain domain = game("connect4");
  int games = 20;
  std::vector<Stretch> stretches;
  const MatchResult first = series_of_equals().play(games, stretches, domain, {});
  EXPECT_NE(stretches.front().costs, stretches.back().costs);
  std::vector<Stretch> read = stretches_in(text_of(stretches));
  const MatchResult again = series_of_equals().play(games, read, domain, {});
  EXPECT_EQ(again.tally, first.tally);
  EXPECT_EQ(again.efforts[0].nodes, first.efforts[0].nodes);
  for (const char* bad : {"2 100", "0 1 1", "2 1 -1", "2 1 1 1", "two"})
    EXPECT_THAT(refusal([&] { stretches_in(bad); }), testing::HasSubstr("expected a count"));
}

TEST(Series, EndsAtItsTestsVerdictOrAtItsDeadline) {
  const Domain domain = game("connect4");
  Series series = series_of_equals();
  series.reads_clock = false;
  series.test = Sprt{-100, 100};
  int games = 1000;
  std::vector<Stretch> none;
  EXPECT_LT(series.play(games, none, domain, {}).tally.games(), 40);
  EXPECT_EQ(games, 1000);

  series.think = 1e4;
  series.last_moment = Deadline::in(0.05);
  EXPECT_EQ(series.play(games, none, domain, {}).tally.games(), 0);
  EXPECT_EQ(games, 0);
}

}  // namespace
}  // namespace evomcts::learning::finale_test
