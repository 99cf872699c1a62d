#include "evolution/selfplay/carry/carry.hpp"
#include "evolution/selfplay/points/point_model.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/text.hpp"
#include "mcts/value/valuer.hpp"
#include "tests/arena/examples.hpp"
#include "tests/learning/quick_run.hpp"

namespace evomcts::learning::points_test {
namespace {

using testing::HasSubstr;

struct Pupil {
  explicit Pupil(Domain of, int generations = 0, bool is_deep = false)
      : domain(std::move(of)), settings(SelfPlaySettings::for_contest(domain.start->contest())) {
    settings.selfplay = {.nodes = 100'000, .simulations = 1, .position_cost = 100};
    if (is_deep) settings.perceptron.use = SelfPlaySettings::Use::Always;
    measure_selfplay(settings, domain);
    learner = first_learner(domain, settings);
    for (int i = 0; i < generations; ++i)
      reports.push_back(learn(learner, i, domain, settings, {}));
  }

  /// Along one random game.
  [[nodiscard]] std::vector<float> values(const value::Network& network) const {
    value::Valuer valuer(network);
    std::vector<float> values;
    Random random(5);
    for (const auto position = domain.start->clone(); !position->over();
         position->play(position->pick(random).move))
      values.push_back(valuer.value(*position, position->move_count(), Side::First));
    return values;
  }
  [[nodiscard]] std::vector<float> values() const { return values(*learner.model.network()); }

  Domain domain;
  SelfPlaySettings settings;
  Learner learner;
  std::vector<GenerationReport> reports;
};

TEST(Points, AreLearntOnlyWhereOneSidesResultRisesWithItsScore) {
  EXPECT_TRUE(survey_payoff(*opened("2048").start));
  EXPECT_TRUE(survey_payoff(*opened("firefighters").start));
  EXPECT_FALSE(survey_payoff(*opened("kalah").start));
  EXPECT_FALSE(survey_payoff(*game(EVOMCTS_ROOT "/tests/c_games/together.c").start));
}

TEST(Points, RiseFromOneGenerationToTheNext) {
  const Pupil pupil(opened("2048"), 6);
  const auto mean = [&](int i) { return pupil.reports[i].points / pupil.reports[i].games; };
  EXPECT_GT(mean(5), 1.3 * mean(0));
}

TEST(Points, OfAPerceptronForetellTheMeanResult) {
  const Pupil pupil(opened("firefighters"), 8, true);
  const GenerationReport& last = pupil.reports.back();
  EXPECT_GT(last.results / last.games, 0.3);
  const NetworkPtr network = pupil.learner.model.network();
  ASSERT_TRUE(network->shape() && network->feature_set().payoff);
  const auto read =
      value::parse_network(value::to_text(*network), pupil.domain.start->description(), "f");
  EXPECT_NEAR((1 + pupil.values(*read).front()) / 2, last.results / last.games, 0.08);
}

TEST(Points, FoldedTablesGiveTheDefinedSumAndSurviveTheirText) {
  const Pupil pupil(opened("2048"), 1);
  const NetworkPtr network = pupil.learner.model.network();
  ASSERT_NE(network->for_kernel().fold, 0);
  value::Reader reader(network->feature_set());
  value::Valuer valuer(*network);
  std::vector<std::uint8_t> sources(network->feature_set().sources());
  std::set<int> sums;
  for (int i = 0; i < 40; ++i) {
    const auto position = random_position(pupil.domain, i % 20, Random(i / 10));
    reader.read(*position, Side::First, sources);
    const int sum = valuer.sum(*position, position->move_count(), Side::First);
    ASSERT_EQ(sum, network->sum_of(sources));
    sums.insert(sum);
  }
  EXPECT_GT(sums.size(), 20U);
  const std::string text = value::to_text(*network);
  EXPECT_EQ(pupil.values(*value::parse_network(text, pupil.domain.start->description(), "f")),
            pupil.values());
}

TEST(Points, GrowingTheTablesChangesNoValue) {
  Pupil pupil(opened("2048"), 2);
  const std::vector<float> before = pupil.values();
  const int weights = pupil.learner.model.weights();
  grow_tables(pupil.learner.model, 5.0 * weights);
  EXPECT_GT(pupil.learner.model.weights(), 3 * weights);
  EXPECT_EQ(pupil.values(), before);
}

TEST(Points, ComeOverToANewRunOnTheSameBoardAndToNoOther) {
  const Pupil old(opened("2048"), 2);
  Pupil same(old.domain);
  EXPECT_TRUE(carry_over(old.learner, same.learner, same.domain, same.settings).has_value);
  EXPECT_EQ(same.values(), old.values());
  Pupil other(opened("firefighters"));
  EXPECT_FALSE(carry_over(old.learner, other.learner, other.domain, other.settings).has_value);
  EXPECT_GT(learn(other.learner, 0, other.domain, other.settings, {}).games, 0);
}

TEST(Payoff, KeepsTheBendsAndRefusesAnEndingThatDoesNotRise) {
  std::map<float, float> endings;
  for (int score = 0; score <= 200; ++score)
    endings[score] = score < 70 ? score / 100.0F : 0.7F + (score - 70) / 1000.0F;
  value::Payoff payoff;
  payoff.add(endings);
  payoff.add({{300, 0.1F}});
  EXPECT_EQ(payoff.knots.size(), value::Payoff::kMostKnots);
  EXPECT_THAT(payoff.knots,
              testing::IsSupersetOf({testing::Key(0), testing::Key(70), testing::Key(200)}));
  EXPECT_FALSE(payoff.knots.contains(300));
}

TEST(Payoff, InAFileMustRiseAndSuitTheGame) {
  const auto refusal = [](const Domain& domain, const std::string& text) {
    try {
      value::parse_network(text, domain.start->description(), "f");
    } catch (const InputError& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  EXPECT_THAT(refusal(opened("2048"), "board 4 4 16 0 0 7\npoints 1 17 0 0.5 9 0.4\n"),
              HasSubstr("must both rise"));
  EXPECT_THAT(refusal(game("reversi"), "board 8 8 3 0 0 7\npoints 1 17 0 0 9 1\n"),
              HasSubstr("one side"));
}

}  // namespace
}  // namespace evomcts::learning::points_test
