// Games of luck and points.
#include <algorithm>

#include "evolution/selfplay/costs.hpp"
#include "tests/arena/examples.hpp"
#include "tests/learning/quick_run.hpp"

namespace evomcts::learning {
namespace {

const value::Levels& levels_named(std::string_view name, const value::FeatureSet& feature_set) {
  const auto numeric = std::ranges::find(feature_set.numerics, name, &value::NumericFeature::name);
  return feature_set.levels.at(numeric - feature_set.numerics.begin());
}

TEST(Baselines, HaveAUsualLeadOnlyInADuelWithChanceThatPointsDecide) {
  EXPECT_NEAR(usual_lead(*game("carcassonne").start), 20, 10);
  for (const char* name : {"reversi", "hex:size=5", "carcassonne:players=3"}) {
    EXPECT_EQ(usual_lead(*game(name).start), 0) << name;
  }
}

TEST(Survey, TellsSinglePointsApartAsFarAsGreedyPlayersLead) {
  const value::FeatureSet feature_set = value::survey(*game("carcassonne").start, Random(1));
  const value::Levels& levels = levels_named("ScoreLead", feature_set);
  EXPECT_LE(levels.count(), value::Levels::kMost);
  for (int lead = -15; lead < 15; ++lead)
    EXPECT_LT(levels.level_of(lead), levels.level_of(lead + 1));
  EXPECT_LT(levels.level_of(22), levels.level_of(35));
}

TEST(Perceptron, IsChosenWhereLuckHasASayUnlessTheSettingsHaveChosen) {
  using enum SelfPlaySettings::Use;
  const auto is_deep = [](const Domain& domain, SelfPlaySettings::Use use) {
    SelfPlaySettings settings;
    settings.selfplay = {.nodes = 1, .simulations = 1, .position_cost = 1};
    settings.perceptron.use = use;
    measure_selfplay(settings, domain);
    return settings.is_deep();
  };
  for (const char* name : {"ur", "cant_stop", "hearts"})
    EXPECT_TRUE(is_deep(opened(name), Auto)) << name;
  EXPECT_TRUE(is_deep(game("carcassonne"), Auto));
  EXPECT_FALSE(is_deep(game("carcassonne"), Never));
  EXPECT_FALSE(is_deep(game("reversi"), Auto));
  EXPECT_TRUE(is_deep(game("reversi"), Always));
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

#ifndef EVOMCTS_SANITIZE
TEST(SelfPlay, SoonBeatsGreedForPointsInCarcassonne) {
  const Domain domain = game("carcassonne");
  EXPECT_GT(least_score("alphabeta:depth=1", learnt_in(5, domain), "greedy", 100, domain), 0.55);
}

// Its games are long, so that targets which look only a few moves ahead lead it astray.
TEST(SelfPlay, SoonBeatsGreedInUr) {
  const Domain domain = opened("ur");
  EXPECT_GT(least_score("uct:playouts=1,final=mean", learnt_in(5, domain), "greedy", 400, domain),
            0.9);
}
#endif

}  // namespace
}  // namespace evomcts::learning
