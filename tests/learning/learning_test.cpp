#include <tbb/task_arena.h>

#include "arena/match.hpp"
#include "evolution/selfplay/learner.hpp"
#include "evolution/selfplay/race.hpp"
#include "evolution/selfplay/readable.hpp"
#include "evolution/selfplay/residuals.hpp"
#include "evolution/selfplay/schedule.hpp"
#include "evolution/selfplay/stepwise.hpp"
#include "mcts/value/text.hpp"
#include "tests/arena/ranks.hpp"

namespace evomcts::learning {
namespace {

using value::Term;

/// A row of six cells, without symmetries or numeric features.
Model single_cells() {
  Model model{std::make_shared<value::FeatureSet>(GameDescription{1, 6, 3}), {}};
  model.tables.emplace_back(
      std::make_shared<value::Layout>(Term{Term::Kind::Tiled, {{0}}}, *model.feature_set));
  return model;
}

/// Random boards, 32 to a game, with the targets of a rule.
std::vector<Minibatch> blocks_of(const Model& model, auto rule, Random random) {
  const int width = model.feature_set->sources();
  std::vector<Samples> games(200);
  for (Samples& game : games) {
    game.sources.resize(32 * width);
    for (std::size_t first = 0; first < game.sources.size(); first += width) {
      for (int cell = 0; cell < 6; ++cell) game.sources[first + cell] = random.below(3);
      game.targets.push_back(rule(&game.sources[first]));
    }
  }
  return to_batches(games, width, random);
}

TEST(Structure, FindsAConjunctionThatSingleCellsCannotExpressAndNothingInNoise) {
  const auto evolved = [](auto rule) {
    Model model = single_cells();
    const std::vector<Minibatch> known = blocks_of(model, rule, Random(1));
    const CostModel costs{std::vector<float>(model.feature_set->sources(), 0.3F), 100};
    evolve_structure(model, known, blocks_of(model, rule, Random(2)), costs, {2e6, 0.2}, Random(3));
    return std::pair(Residuals(model, blocks_of(model, rule, Random(4))).error,
                     model.tables.size());
  };
  // Single cells alone leave an error of 0.22.
  EXPECT_LT(
      evolved([](const std::uint8_t* cells) { return cells[2] == cells[3] ? 0.5F : -0.5F; }).first,
      0.05);
  Random luck(5);
  EXPECT_EQ(evolved([&](const std::uint8_t*) { return luck.chance(0.5) ? 0.5F : -0.5F; }).second,
            1U);
}

TEST(Structure, ATermThatJoinsOrLeavesKeepsTheMeanValue) {
  Model model = single_cells();
  model.tables.emplace_back(
      std::make_shared<value::Layout>(Term{Term::Kind::Shared, {{0}, {2}}}, *model.feature_set));
  // It tells nothing but a constant, which the cells cancel.
  std::ranges::fill(model.tables[1].weights, 2);
  model.raise(-model.sums(blocks_of(model, [](auto) { return 0.0F; }, Random(1))[0])[0]);
  // The errors have a mean of their own, which each place of a new term would take on.
  const auto rule = [](const std::uint8_t* cells) { return cells[2] == cells[3] ? 0.7F : 0.1F; };
  const std::vector<Minibatch> fresh = blocks_of(model, rule, Random(2));
  const CostModel costs{std::vector<float>(model.feature_set->sources(), 0.3F), 100};
  const Changes changes = evolve_structure(model, blocks_of(model, rule, Random(1)), fresh, costs,
                                           {2e6, 0.2}, Random(3));
  EXPECT_EQ(changes.dropped, 1);
  EXPECT_FALSE(changes.added.empty());
  double mean = 0;
  for (const Minibatch& batch : fresh) {
    for (const float sum : model.sums(batch))
      mean += sum / kBatch / static_cast<double>(fresh.size());
  }
  EXPECT_NEAR(mean, 0, 0.05);
}

TEST(Stepwise, ChoosesTheColumnsThatMatterAndFitsThemTogether) {
  const std::vector<std::vector<float>> columns{
      {1, 0, 1, 0, 1}, {1, 1, 1, 1, 1}, {0, 1, 2, 3, 4}, {0, 2, 4, 6, 8}};
  Stepwise regression(std::vector<float>{3, 5, 7, 9, 11}, std::vector<float>{1, 2, 1, 2, 1});
  regression.offer(columns.size(), [&](std::size_t i) { return columns[i]; });
  while (const auto best = regression.best()) regression.choose(*best);
  EXPECT_THAT(regression.factors(),
              testing::ElementsAre(testing::Pair(2, testing::DoubleNear(2, 1e-3)),
                                   testing::Pair(1, testing::DoubleNear(3, 1e-3))));
}

TEST(Race, FindsTheStrongestAndKeepsTheFirstWithoutEvidence) {
  const Domain domain = game("connect4");
  const auto random = make_player("random", domain);
  const auto weak = make_player("uct:playouts=10", domain);
  const auto strong = make_player("uct:playouts=200", domain);
  const std::array<const Player*, 4> players{random.get(), weak.get(), strong.get(), random.get()};
  EXPECT_EQ(race(players, {96, 20}, 2, domain, Random(1), {}).winner, 2U);
  const RaceResult unplayed = race(players, {0, 20}, 2, domain, Random(1), {});
  EXPECT_EQ(unplayed.winner, 0U);
  EXPECT_TRUE(unplayed.is_in_doubt);
}

TEST(SelfPlaySettings, AllThatARunHoldsGrowsWithItsAge) {
  SelfPlaySettings settings;
  settings.selfplay = {.nodes = 1'000'000, .simulations = 3};
  const Learner learner{single_cells(), 2000, 60};
  const auto sizes = [&](int generation) {
    return std::array<double, 5>{
        settings.nodes_in(generation), 1.0 * settings.simulations_in(generation),
        1.0 * settings.layers_in(generation), -settings.thrift_in(generation),
        1.0 * Schedule(learner, generation, settings).shards};
  };
  for (const int generation : {20, 60, 500})
    EXPECT_THAT(sizes(generation), testing::Pointwise(testing::Lt(), sizes(4 * generation)))
        << generation;
  // Yet a kill loses an ever smaller share.
  EXPECT_LT(settings.nodes_in(500) / settings.nodes_before(500), 0.004);
}

TEST(Layers, JoinWithoutChangingAValueUntilTheyTakeHalfOfItsTime) {
  Model model = single_cells();
  const CostModel costs{std::vector<float>(model.feature_set->sources(), 0.3F), 100};
  EXPECT_EQ(add_layers(model, 2, costs, Random(1)).added.size(), 2U);
  EXPECT_THAT(
      model.sums(blocks_of(model, [](auto) { return 0.0F; }, Random(1))[0]), testing::Each(0));
  add_layers(model, 1000, costs, Random(1));
  EXPECT_NEAR(costs.in_all(model), 200, 20);
}

/// With searches so dear that their games are fitted again.
SelfPlaySettings with_a_window() {
  SelfPlaySettings settings;
  settings.selfplay = {
      .nodes = 3000, .simulations = 20, .warm_up = 0, .head_start = 20, .position_cost = 100};
  settings.policy.use = SelfPlaySettings::Use::Always;
  return settings;
}

TEST(SelfPlay, LearnsTheSameOnAnyRanksAndFromItsWindowToo) {
  const auto learnt = [](const Domain& domain, const SelfPlaySettings& settings, int size) {
    Ranks ranks(size, help_to_learn);
    Learner learner = first_learner(domain, settings);
    for (int i = 0; i < 3; ++i)
      learn(learner, i, domain, settings, {{}, {}, 1, size > 1 ? &ranks.first : nullptr});
    return std::pair(value::to_bytes(*learner.model.network()), learner.window.bytes());
  };
  const Domain hex = game("hex:size=4");
  SelfPlaySettings settings = with_a_window();
  const auto alone = learnt(hex, settings, 1);
  EXPECT_GT(alone.second, 0U);
  EXPECT_TRUE(learnt(hex, settings, 3) == alone);
  settings.selfplay.window = 0;
  EXPECT_FALSE(learnt(hex, settings, 1).first == alone.first);

  settings.perceptron.use = SelfPlaySettings::Use::Always;
  EXPECT_TRUE(learnt(hex, settings, 3) == learnt(hex, settings, 1));
}

TEST(SelfPlay, BeatsPlainSearchAndLearnsTheSameOnAnyThreads) {
  const Domain domain = game("hex:size=5");
  SelfPlaySettings settings;
  settings.selfplay = {.nodes = 100'000, .simulations = 4, .warm_up = 2, .position_cost = 100};
  const auto learnt = [&](int threads, int generations) {
    Learner learner = first_learner(domain, settings);
    tbb::task_arena(threads).execute([&] {
      for (int i = 0; i < generations; ++i) learn(learner, i, domain, settings, {});
    });
    return learner.model;
  };
  EXPECT_EQ(learnt(1, 1).network()->weights(), learnt(2, 1).network()->weights());

  const Model model = learnt(2, 3);
  const NetworkPtr readable = readable_value(model, 1024, domain, Random(1), {});
  EXPECT_LE(readable->parts().size(), 30U);
  EXPECT_TRUE(std::ranges::none_of(readable->terms(), &Term::is_table));
  const auto plain = make_player("uct:playouts=20,solver=true", domain);
  for (const NetworkPtr& network : {model.network(), readable}) {
    const auto player = player_with("uct:playouts=5", network, domain, false);
    EXPECT_GT(play_match(domain, *player, *plain, {100, 2, Random(1)}).tally.score().low, 0.6);
  }
}

}  // namespace
}  // namespace evomcts::learning
