#include <cmath>

#include "arena/match.hpp"
#include "base/stats/ratings.hpp"
#include "tests/support.hpp"

// The statistics of games for more than two, and of repeated games, on simulated players.
namespace evomcts {
namespace {

/// A seat wins in proportion to its player's strength. Half the deals give all games of a rotation
/// the same luck, and a deal also fixes what a win is worth, so the results have no fixed sum.
void add_simulated_rotation(Tally& tally, int seats, double elo, Random& random) {
  const double strength = std::pow(10, elo / 400);
  const bool same_luck = random.chance(0.5);
  const auto prize = static_cast<float>(1 + random.below(2)) / 2;
  double luck = random.uniform();
  std::vector<std::vector<float>> games(seats, std::vector<float>(seats));
  for (int game = 0; game < seats; ++game) {
    if (!same_luck) luck = random.uniform();
    double ticket = luck * (strength + seats - 1);
    int winner = 0;
    while (winner < seats - 1 && (ticket -= winner == game ? strength : 1) >= 0) ++winner;
    games[game][winner] = prize;
  }
  tally.add_rotation(std::vector<std::span<const float>>(games.begin(), games.end()));
}

constexpr double kMeanPrize = 0.75;

Tally simulated_match(int seats, double elo, int rotations, Random& random) {
  Tally tally;
  for (int i = 0; i < rotations; ++i) add_simulated_rotation(tally, seats, elo, random);
  return tally;
}

int covers(const Estimate& estimate, double truth) {
  return estimate.low <= truth && truth <= estimate.high ? 1 : 0;
}

double width(const Estimate& estimate) { return estimate.high - estimate.low; }

TEST(Rotations, GiveTheScoreBesideTheMeanOfAllSeats) {
  // The player sits on the diagonal. It shares a win, loses, and is level with the others.
  const std::array<std::array<float, 3>, 3> games{{{1, 1, 0}, {1, 0, 0}, {0.5, 0.5, 0.5}}};
  Tally tally;
  tally.add_rotation(std::vector<std::span<const float>>(games.begin(), games.end()));
  EXPECT_EQ(std::tuple(tally.wins, tally.draws, tally.losses), std::tuple(1, 1, 1));
  EXPECT_DOUBLE_EQ(tally.score().value, 1.5 / 3);
  EXPECT_DOUBLE_EQ(tally.fair_share(), 4.5 / 9);
  EXPECT_EQ(verdict(tally, "a", "b"), "a and b are level.");
  EXPECT_EQ(tally.reversed().reversed(), tally);
}

TEST(Rotations, HaveIntervalsThatCoverAbout95Percent) {
  constexpr int kTrials = 600;
  Random random(1);
  for (const auto& [seats, elo] : {std::pair{3, 0.0}, {4, 150.0}, {8, 0.0}}) {
    const double strength = std::pow(10, elo / 400);
    const double wins = strength / (strength + seats - 1);
    double scores = 0;
    double ratios = 0;
    for (int trial = 0; trial < kTrials; ++trial) {
      const Tally tally = simulated_match(seats, elo, 25, random);
      scores += covers(tally.score(), kMeanPrize * wins);
      ratios += covers(tally.times_fair_share(), seats * wins);
    }
    EXPECT_NEAR(scores / kTrials, 0.96, 0.03) << seats;
    EXPECT_NEAR(ratios / kTrials, 0.96, 0.03) << seats;
  }
}

TEST(Rotations, GiveBackTheRatingsOfARoundRobinAndOfAGauntlet) {
  constexpr int kTrials = 150;
  const std::array<double, 4> truth{0, -120, 60, 200};
  Random random(2);
  for (const auto& [seats, gauntlet] : {std::pair{3, false}, {5, true}}) {
    std::array<double, 4> means{};
    double covered = 0;
    for (int trial = 0; trial < kTrials; ++trial) {
      CrossTable table(4, std::vector<Tally>(4));
      for (int pairing = 0; pairing < 16; ++pairing) {
        const auto [one, other] = std::pair(pairing / 4, pairing % 4);
        if (one == other || (gauntlet && other != 0)) continue;
        const Tally tally =
            simulated_match(seats, truth[one] - truth[other], gauntlet ? 60 : 20, random);
        table[one][other] += tally;
        table[other][one] += tally.reversed();
      }
      const std::vector<Estimate> ratings = fit_ratings(table, 0);
      for (int i = 1; i < 4; ++i) {
        means[i] += ratings[i].value / kTrials;
        covered += covers(ratings[i], truth[i]);
      }
    }
    EXPECT_THAT(means, testing::Pointwise(testing::DoubleNear(10), truth)) << seats;
    EXPECT_NEAR(covered / (3 * kTrials), 0.95, 0.035) << seats;
  }
}

TEST(GamesApart, FindASmallLeadUnderMuchLuckAndRarelyOneThatIsNotThere) {
  Random random(1);
  constexpr int kMatches = 400;
  std::array<int, 2> leads{};
  int covered = 0;
  for (int match = 0; match < 2 * kMatches; ++match) {
    const double lead = match % 2 * 0.01;
    Tally tally;
    for (int pair = 0; pair < 50; ++pair) {
      const double luck = random.uniform(0.1, 0.7);
      const std::array results{luck + random.uniform(-0.02, 0.02) + lead,
                               luck + random.uniform(-0.02, 0.02)};
      tally.add_apart(results, {100 * results[0], 100 * results[1]});
    }
    leads[match % 2] += tally.lead().low > 1 || tally.lead().high < 1 ? 1 : 0;
    const Estimate points = tally.reversed().final_score();
    covered += points.low < 40 && points.high > 40 ? 1 : 0;
  }
  EXPECT_LT(leads[0], 0.07 * kMatches);
  EXPECT_GT(leads[1], 0.9 * kMatches);
  EXPECT_NEAR(covered, 0.95 * 2 * kMatches, 20);
}

TEST(Rotations, KeepTheErrorRatesOfTheSprt) {
  constexpr int kTrials = 400;
  const Sprt sprt{.elo0 = 0, .elo1 = 30, .alpha = 0.1, .beta = 0.1};
  Random random(3);
  for (const auto& [elo, wrong] : {std::pair{0.0, Sprt::Verdict::H1}, {30.0, Sprt::Verdict::H0}}) {
    double errors = 0;
    for (int trial = 0; trial < kTrials; ++trial) {
      Tally tally;
      while (sprt.verdict(tally) == Sprt::Verdict::Open) {
        add_simulated_rotation(tally, 4, elo, random);
      }
      errors += sprt.verdict(tally) == wrong ? 1 : 0;
    }
    EXPECT_NEAR(errors / kTrials, 0.085, 0.045) << elo;
  }
}

TEST(Ratings, AllowForOpeningsThatSuitAPlayerInAllItsPairings) {
  // All are equal, but each is far better in some openings than in others.
  constexpr int kPlayers = 6;
  constexpr int kTrials = 100;
  Random random(4);
  std::array<double, 2> covered{};
  for (int trial = 0; trial < kTrials; ++trial) {
    CrossTable table(kPlayers, std::vector<Tally>(kPlayers));
    std::vector<Round> rounds(30);
    for (Round& round : rounds) {
      std::array<double, kPlayers> form{};
      for (double& elo : form) elo = random.uniform(-400, 400);
      for (int one = 0; one < kPlayers; ++one) {
        for (int other = 0; other < one; ++other) {
          const double points = random.chance(expected_score(form[one] - form[other])) ? 1 : 0;
          table[one][other].add_pair(points, points);
          table[other][one].add_pair(1 - points, 1 - points);
          round.push_back({one, other, 2 * points, 2});
        }
      }
    }
    const std::array fits{fit_ratings(table, 0), fit_ratings(table, 0, rounds)};
    for (int i = 1; i < kPlayers; ++i) {
      for (const int fit : {0, 1}) covered[fit] += covers(fits[fit][i], 0);
    }
  }
  EXPECT_LT(covered[0] / (5 * kTrials), 0.9);
  EXPECT_NEAR(covered[1] / (5 * kTrials), 0.945, 0.035);
}

TEST(Repeats, NarrowNoInterval) {
  Random random(5);
  Tally pairs;
  for (const double points : {0.0, 0.5, 1.0, 1.0}) pairs.add_pair(1, points);
  for (const Tally& once : {pairs, simulated_match(4, 200, 5, random)}) {
    Tally often;
    for (int i = 0; i < 50; ++i) often += once;
    EXPECT_LT(width(often.score()), width(once.score()) / 4);
    often.repeats = 49 * once.games();
    const auto elo = [](const Tally& tally) {
      return fit_ratings({{{}, tally.reversed()}, {tally, {}}}, 0)[1];
    };
    EXPECT_NEAR(often.score().low, once.score().low, 1e-9);
    EXPECT_NEAR(width(often.times_fair_share()), width(once.times_fair_share()), 1e-9);
    EXPECT_NEAR(width(elo(often)), width(elo(once)), 1e-6);
    EXPECT_NEAR(Sprt().llr(often), Sprt().llr(once), 1e-9);
  }
}

}  // namespace
}  // namespace evomcts
