#include "arena/match.hpp"
#include "base/stats/cycles.hpp"
#include "base/stats/league.hpp"
#include "base/stats/wilcoxon.hpp"
#include "tests/support.hpp"

namespace evomcts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A pair between players of known strength, with draws and an advantage for one side that varies
/// from pair to pair. The expected score is exactly that of the lead.
void add_simulated_pair(Tally& tally, double elo, Random& random) {
  const double score = expected_score(elo);
  const double room = std::min(score, 1 - score);
  const double advantage = random.uniform(0, 0.7) * room;
  const auto game = [&](double expected) {
    const double luck = random.uniform();
    return luck < expected - 0.2 * room ? 1 : luck < expected + 0.2 * room ? 0.5 : 0;
  };
  const double first = game(score + advantage);
  tally.add_pair(first, game(score - advantage));
}

Tally simulated(double elo, int pairs, Random& random) {
  Tally tally;
  for (int i = 0; i < pairs; ++i) add_simulated_pair(tally, elo, random);
  return tally;
}

CrossTable table_of(int players, auto tally_of) {
  CrossTable table(players, std::vector<Tally>(players));
  for (int one = 0; one < players; ++one) {
    for (int other = 0; other < one; ++other) {
      table[one][other] = tally_of(one, other);
      table[other][one] = table[one][other].reversed();
    }
  }
  return table;
}

Tally repeated(double first, double second, int pairs) {
  Tally tally;
  for (int i = 0; i < pairs; ++i) tally.add_pair(first, second);
  return tally;
}

TEST(Score, IntervalsCoverAbout95Percent) {
  Random random(1);
  for (const double elo : {0.0, 150.0, -300.0}) {
    int covered = 0;
    for (int trial = 0; trial < 2000; ++trial) {
      const Estimate score = simulated(elo, 100, random).score();
      covered += score.low <= expected_score(elo) && expected_score(elo) <= score.high ? 1 : 0;
    }
    EXPECT_NEAR(covered / 2000.0, 0.95, 0.02) << elo;
  }
}

TEST(Score, IsTakenOverPairs) {
  // The same 100 wins and 100 losses: the first mover always wins, or each pair is swept.
  Tally swept = repeated(1, 1, 50);
  swept += repeated(0, 0, 50);
  EXPECT_NEAR(swept.score().high, 0.6, 0.005);
  EXPECT_NEAR(repeated(1, 0, 100).score().high, 0.51, 0.005);
}

TEST(Ratings, ComeBackWithIntervalsThatCoverAbout95Percent) {
  const std::array<double, 5> truth{-120, 0, 35, 90, 260};
  Random random(2);
  std::array<double, 5> means{};
  int covered = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const auto ratings = fit_ratings(
        table_of(5, [&](int one,
                        int other) { return simulated(truth[one] - truth[other], 50, random); }),
        1);
    for (const int i : {0, 2, 3, 4}) {
      means[i] += ratings[i].value / 500;
      covered += ratings[i].low <= truth[i] && truth[i] <= ratings[i].high ? 1 : 0;
    }
    ASSERT_EQ(ratings[1].value, 0);
  }
  EXPECT_THAT(means, testing::Pointwise(testing::DoubleNear(3), truth));
  EXPECT_NEAR(covered / 2000.0, 0.95, 0.02);
}

TEST(Ratings, ExtremeResultsGiveFiniteFiguresAndAWidth) {
  for (const int pairs : {1, 1000}) {
    for (const auto& [first, second] : {std::pair{1.0, 1.0}, {0.0, 0.0}, {0.5, 0.5}, {1.0, 0.0}}) {
      Tally tally = repeated(first, second, pairs);
      const Estimate elo = fit_ratings(table_of(2, [&](int, int) { return tally; }), 0)[1];
      for (const Estimate estimate : {tally.score(), elo}) {
        EXPECT_TRUE(std::isfinite(estimate.low) && std::isfinite(estimate.high));
        EXPECT_LT(estimate.low, estimate.high);
        EXPECT_TRUE(estimate.low <= estimate.value && estimate.value <= estimate.high);
      }
      EXPECT_TRUE(std::isfinite(Sprt().llr(tally)));
    }
  }
}

TEST(Sprt, KeepsItsErrorRates) {
  const Sprt sprt{.elo0 = 0, .elo1 = 50, .alpha = 0.05, .beta = 0.1};
  Random random(3);
  const auto rate = [&](double elo, Sprt::Verdict wrong) {
    int errors = 0;
    for (int trial = 0; trial < 3000; ++trial) {
      Tally tally;
      while (sprt.verdict(tally) == Sprt::Verdict::Open) add_simulated_pair(tally, elo, random);
      errors += sprt.verdict(tally) == wrong ? 1 : 0;
    }
    return errors / 3000.0;
  };
  EXPECT_NEAR(rate(0, Sprt::Verdict::H1), 0.045, 0.015);
  EXPECT_NEAR(rate(50, Sprt::Verdict::H0), 0.09, 0.02);
}

TEST(Wilcoxon, MatchesCountsByHand) {
  // Of the 32 choices of signs, three have a negative rank sum of at most 2.
  EXPECT_DOUBLE_EQ(wilcoxon_p({1, -2, 3, 4, 5, 0}), 2 * 3 / 32.0);
  EXPECT_DOUBLE_EQ(wilcoxon_p({1, 1, 1, 1}), 2 / 16.0);
  EXPECT_EQ(wilcoxon_p({0, 0}), 1);
  // All tied, it is the sign test: 60 against 40 is two standard deviations.
  std::vector<double> signs(100, 1);
  std::fill_n(signs.begin(), 40, -1);
  EXPECT_NEAR(wilcoxon_p(signs), 0.0455, 1e-4);
}

TEST(League, GivesBonusesForWideWinsAndNarrowLosses) {
  LeagueRecord record;
  record.add_match({.wins = 15, .draws = 5, .losses = 5}, 50);
  record.add_match({.wins = 14, .losses = 6}, 20);
  record.add_match({.wins = 9, .losses = 11}, -10);
  record.add_match({.wins = 8, .losses = 12}, -10);
  record.add_match({.wins = 10, .losses = 10}, 0);
  EXPECT_EQ(record.points(), (4 + 1) + 4 + 1 + 0 + 2);
  EXPECT_EQ(record.difference, 2);
}

TEST(Cycles, AreFoundAndCalledFirmOnlyBeyondLuck) {
  // The higher number wins, except that 0 beats 2.
  const auto cycles = [](int pairs) {
    return find_cycles(table_of(4, [&](int one, int other) {
      const double points = one == 2 && other == 0 ? 0 : 1;
      return repeated(points, points, pairs);
    }));
  };
  EXPECT_THAT(cycles(20), ElementsAre(Cycle{{0, 2, 1}, true}));
  EXPECT_THAT(cycles(1), ElementsAre(Cycle{{0, 2, 1}, false}));
  EXPECT_THAT(find_cycles(table_of(4, [](int, int) { return repeated(1, 1, 20); })), ElementsAre());
}

TEST(Verdict, SaysWhoIsAhead) {
  EXPECT_EQ(verdict(repeated(0, 0, 20), "a", "b"), "b is stronger than a.");
  EXPECT_THAT(verdict(repeated(1, 1, 1), "a", "b"), HasSubstr("a is ahead of b, but"));
  EXPECT_EQ(verdict(repeated(1, 0, 20), "a", "b"), "a and b are level.");
}

TEST(Ratings, IntervalsOfAFewGamesMissAtMostOneTimeInTwenty) {
  for (const int pairs : {3, 6}) {
    // Of every order of wins and losses.
    std::map<std::array<int, 5>, Estimate> fits;
    std::vector<Estimate> by_order;
    for (unsigned wins = 0; wins < 1U << 2 * pairs; ++wins) {
      Tally tally;
      for (int i = 0; i < 2 * pairs; i += 2) tally.add_pair(wins >> i & 1, wins >> (i + 1) & 1);
      if (!fits.contains(tally.pairs))
        fits[tally.pairs] = fit_ratings({{{}, tally.reversed()}, {tally, {}}}, 0)[1];
      by_order.push_back(fits[tally.pairs]);
    }
    for (int elo = 0; elo <= 600; elo += 20) {
      const double p = expected_score(elo);
      double misses = 0;
      for (unsigned wins = 0; wins < by_order.size(); ++wins) {
        if (by_order[wins].low <= elo && elo <= by_order[wins].high) continue;
        misses +=
            std::pow(p, std::popcount(wins)) * std::pow(1 - p, 2 * pairs - std::popcount(wins));
      }
      EXPECT_LE(misses, 0.0505) << pairs << " pairs at " << elo;
    }
  }
}

TEST(Verdict, OfASequentialTestCallsOneOfTwoEqualsStrongerOnlyAtItsErrorRate) {
  const Sprt test{.elo1 = 50};
  int claims = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Tally tally;
    do tally.add_pair(random.below(2), random.below(2));
    while (test.verdict(tally) == Sprt::Verdict::Open);
    claims += verdict(tally, "a", "b", std::array<Effort, 2>{}, test).find("is stronger") !=
                      std::string::npos
                  ? 1
                  : 0;
  }
  EXPECT_GT(claims, 0);
  // 5%, and what chance adds to that.
  EXPECT_LE(claims, 20 + 8);
}

}  // namespace
}  // namespace evomcts
