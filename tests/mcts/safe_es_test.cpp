#include "mcts/safe_es.hpp"

#include <numeric>

#include "mcts/bound.hpp"
#include "tests/support.hpp"

namespace evomcts::mcts {
namespace {

std::optional<SafeFormula> divided_by(std::string_view divisor) {
  return SafeFormula(0.7).with_divisor(parse_formula(divisor));
}

TEST(SafeFormula, RefusesDivisorsThatStopExploringOrNeverSettle) {
  for (const char* bad : {"2", "1/n", "n", "sqrt(n) - 1", "0 - n", "log(n)", "n/0", "sqrt(n) + 10",
                          "sqrt(n + n + n + n + n)"}) {
    EXPECT_FALSE(divided_by(bad)) << bad;
  }
  for (const char* good : {"sqrt(n)", "sqrt(n) + 0.25", "sqrt(n*sqrt(n))"}) {
    EXPECT_TRUE(divided_by(good)) << good;
  }
}

TEST(SafeFormula, TheSearchGetsWhatItsTextSays) {
  EXPECT_EQ(formula_text(SafeFormula(0.3).tree()), "Q + 0.3*sqrt(log(N))/sqrt(n)");
  for (const char* divisor : {"sqrt(n)", "sqrt(n) + 0.25", "sqrt(n*sqrt(n))"}) {
    const SafeFormula safe = divided_by(divisor).value();
    SelectionFormula written(parse_formula(formula_text(safe.tree())));
    for (const double visits : {1, 2, 3, 11, 64, 700, 30'000}) {
      written.set(0, 0, 50'000, visits);
      const double used =
          safe.exploration() * std::sqrt(std::log(50'000)) * safe.uncertainty(visits);
      EXPECT_NEAR(used / *written.scores(1), 1, 0.02) << divisor << " at " << visits;
    }
    EXPECT_LT(safe.uncertainty(1e9), safe.uncertainty(1e6));
  }
}

double normal(Random& random) {
  double sum = -6;
  for (int i = 0; i < 12; ++i) sum += random.uniform();
  return sum;
}

/// Bandit::gain of UCT's bonus, by playing the bandit.
double played_gain(const Bandit& bandit, double c) {
  constexpr int kRuns = 600;
  const double width = c * std::sqrt(log_of_visits(bandit.pulls));
  Random random(1);
  double total = 0;
  for (int run = 0; run < kRuns; ++run) {
    std::vector<Node> arms(static_cast<std::size_t>(bandit.arms));
    std::vector<double> means(arms.size());
    for (double& mean : means) mean = bandit.spread * normal(random);
    for (int pull = 0; pull < bandit.pulls; ++pull) {
      const std::uint32_t arm = first_best(arms.size(), [&](std::uint32_t i) {
        return arms[i].visits == 0 ? INFINITY : arms[i].mean + width * arms[i].uncertainty;
      });
      arms[arm].add(means[arm] + bandit.noise * normal(random), 1);
    }
    total += means[std::ranges::max_element(arms, {}, &Node::visits) - arms.begin()];
  }
  return total / kRuns / bandit.spread;
}

TEST(Bandit, ItsGainIsCloseToThatOfPlayingIt) {
  const Bandit bandit{.arms = 30, .pulls = 300, .noise = 0.5, .spread = 0.1};
  std::vector<double> gains;
  for (const double c : {0.2, 0.5, 3.0}) {
    gains.push_back(bandit.gain(SafeFormula(c).bonus(bandit.pulls)));
    EXPECT_NEAR(gains.back(), played_gain(bandit, c), 0.25) << c;
  }
  EXPECT_GT(gains.front(), gains.back() + 0.25);
}

TEST(BanditEstimate, FindsTheNoiseAndTheSpread) {
  for (const double spread : {0.4, 1.2}) {
    BanditEstimate estimate;
    Random random(1);
    for (int search = 0; search < 5; ++search) {
      std::vector<Node> children(40);
      std::vector<double> means(children.size());
      for (double& mean : means) mean = spread * normal(random);
      for (std::size_t i = 0; i < 4000; ++i) {
        const double reward = 20 + means[i % 40] + 5 * normal(random);
        children[i % 40].add(reward, 1);
        estimate.add_reward(reward);
      }
      estimate.look_at(children);
      estimate.next_search();
    }
    EXPECT_NEAR(estimate.noise(), 5, 0.5);
    EXPECT_NEAR(estimate.spread() / spread, 1, 0.35);
  }
}

TEST(SafeEs, ExploresLessAmongManyMovesAndMoreInMoreNoise) {
  const auto evolved_bonus = [](const Bandit& bandit) {
    SafeEs es(0.7);
    Random random(1);
    const double before = bandit.gain(es.parent().bonus(bandit.pulls));
    es.evolve(bandit, {}, random);
    EXPECT_GT(bandit.gain(es.parent().bonus(bandit.pulls)), before);
    return es.parent().bonus(bandit.pulls)[3];
  };
  const double usual = evolved_bonus({.arms = 8});
  EXPECT_LT(evolved_bonus({.arms = 100}), 0.6 * usual);
  EXPECT_NEAR(evolved_bonus({.arms = 8, .noise = 10, .spread = 1}) / usual, 20, 10);
}

}  // namespace
}  // namespace evomcts::mcts
