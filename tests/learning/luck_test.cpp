// Games of luck and points.
#include <algorithm>

#include "arena/match.hpp"
#include "evolution/selfplay/costs.hpp"
#include "evolution/selfplay/fitting.hpp"
#include "evolution/selfplay/learner.hpp"
#include "tests/arena/support.hpp"

namespace evomcts::learning {
namespace {

const value::Levels& levels_named(const std::string& name, const value::FeatureSet& feature_set) {
  const auto numeric = std::ranges::find(feature_set.numerics, name, &value::NumericFeature::name);
  return feature_set.levels.at(numeric - feature_set.numerics.begin());
}

TEST(FinalReward, HasAUsualLeadOnlyInADuelWithChanceThatPointsDecide) {
  EXPECT_NEAR(usual_lead(*game("carcassonne").start), 20, 10);
  for (const char* name : {"reversi", "hex:size=5", "carcassonne:players=3"}) {
    EXPECT_EQ(usual_lead(*game(name).start), 0) << name;
  }
}

TEST(FinalReward, MakesAWideWinWorthMoreThanANarrowOne) {
  const std::unique_ptr<Position> position = game("carcassonne").start->clone();
  for (const char* move : {"E", "0,1,2,cS"}) play_text(*position, move, "the test");
  EXPECT_EQ(FinalReward().target(*position, Side::First, 1), 1);
  // It leads by four points, and tanh(4 / 4 / 2) is 0.462.
  EXPECT_NEAR((FinalReward{0.5, 4}.target(*position, Side::First, 1)), 0.731, 0.001);
  EXPECT_NEAR((FinalReward{0.5, 4}.target(*position, Side::Second, 0)), -0.731, 0.001);
  EXPECT_LT((FinalReward{0.5, 40}.target(*position, Side::First, 1)), 0.55);
}

TEST(Survey, TellsSinglePointsApartAsFarAsGreedyPlayersLead) {
  const value::FeatureSet feature_set = value::survey(*game("carcassonne").start, Random(1));
  const value::Levels& levels = levels_named("ScoreLead", feature_set);
  EXPECT_LE(levels.count(), value::Levels::kMost);
  for (int lead = -15; lead < 15; ++lead)
    EXPECT_LT(levels.level_of(lead), levels.level_of(lead + 1));
  EXPECT_LT(levels.level_of(22), levels.level_of(35));
}

TEST(Trends, KeepTheLevelsOfANumericFeatureInOrderWhereNoiseWouldNot) {
  constexpr int kLevels = 32;
  auto feature_set = std::make_shared<value::FeatureSet>(GameDescription{});
  feature_set->levels[1] = {{}, {}};
  for (int level = 0; level < kLevels; ++level) {
    feature_set->levels[1].starts.push_back(level);
    feature_set->levels[1].shares.push_back(8 * level + 4);
  }
  Random random(1);
  std::array<Samples, 1> samples;
  for (int i = 0; i < 40 * kBatch; ++i) {
    const int level = random.below(kLevels);
    samples[0].sources.insert(samples[0].sources.end(),
                              {0, static_cast<std::uint8_t>(level), 0, 0, 0});
    samples[0].targets.push_back(random.chance(0.35 + 0.01 * level) ? 1 : -1);
  }
  const std::vector<Minibatch> batches = to_batches(samples, feature_set->sources(), random);
  std::vector<const Minibatch*> steps(batches.size());
  std::ranges::transform(batches, steps.begin(), [](const Minibatch& batch) { return &batch; });
  const auto steps_down = [&](bool by_trends) {
    Model model{feature_set, {}};
    const value::Term term{value::Term::Kind::Table, {{1, value::Levels::kMost}}};
    model.tables.emplace_back(std::make_shared<value::Layout>(term, *feature_set));
    fit(model, steps, {0.1F, by_trends}, Random(1));
    const std::vector<float>& weights = model.tables[0].weights;
    int count = 0;
    for (int level = 1; level < kLevels; ++level)
      count += int{weights[level] <= weights[level - 1]};
    return count;
  };
  EXPECT_GT(steps_down(false), 8);
  EXPECT_LT(steps_down(true), 3);
}

TEST(Trends, AreChosenByTheGameUnlessTheSettingsHaveChosen) {
  const auto by_trends = [](const char* name, SelfPlaySettings::Trends trends) {
    SelfPlaySettings settings;
    settings.selfplay = {.nodes = 1, .simulations = 1, .trends = trends, .position_cost = 1};
    measure_selfplay(settings, game(name));
    return settings.by_trends();
  };
  EXPECT_TRUE(by_trends("carcassonne:players=3", SelfPlaySettings::Trends::Auto));
  EXPECT_FALSE(by_trends("carcassonne:players=3", SelfPlaySettings::Trends::Never));
  EXPECT_FALSE(by_trends("reversi", SelfPlaySettings::Trends::Auto));
}

TEST(Baselines, PlayForPointsWhereThereIsAUsualLead) {
  const auto for_points = [](double lead) {
    return std::ranges::count(baselines({}, lead), SearchKind::Points, &Contender::kind);
  };
  EXPECT_EQ(for_points(0), 0);
  EXPECT_GT(for_points(18), 0);
  for (const Contender& one : baselines({}, 1e20))
    EXPECT_NO_THROW(make_player(one.spec, game("carcassonne")));
}

#ifndef EVOMCTS_SANITIZED
TEST(SelfPlay, SoonBeatsGreedForPointsInCarcassonne) {
  const Domain domain = game("carcassonne");
  SelfPlaySettings settings;
  settings.selfplay = {.nodes = 400'000, .simulations = 3, .warm_up = 1, .position_cost = 600};
  measure_selfplay(settings, domain);
  Learner learner = first_learner(domain, settings);
  for (int generation = 0; generation < 3; ++generation)
    learn(learner, generation, domain, settings, {});
  const auto player = player_with("alphabeta:depth=1", learner.model.network(), domain, false);
  EXPECT_GT(play_match(domain, *player, *make_player("greedy", domain), {100, 0, Random(1)})
                .tally.score()
                .low,
            0.55);
}
#endif

}  // namespace
}  // namespace evomcts::learning
