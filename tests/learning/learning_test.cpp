#include <tbb/task_arena.h>

#include <set>

#include "arena/match.hpp"
#include "evolution/selfplay/fitting.hpp"
#include "evolution/selfplay/learner.hpp"
#include "evolution/selfplay/race.hpp"
#include "evolution/selfplay/readable.hpp"
#include "evolution/selfplay/stepwise.hpp"
#include "tests/arena/support.hpp"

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

void fit_all(Model& model, const std::vector<Minibatch>& batches) {
  std::vector<const Minibatch*> steps(400);
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = &batches[i % batches.size()];
  fit(model, steps, {0.1F}, Random(1));
}

TEST(Fitting, FindsTheWeightsOfASum) {
  Model model = single_cells();
  const auto rule = [](const std::uint8_t* cells) {
    return value::squashed(0.8F * (cells[1] == 1) - 0.5F * (cells[4] == 2));
  };
  const std::vector<Minibatch> fresh = blocks_of(model, rule, Random(2));
  const double before = error_of(model, fresh);
  fit_all(model, blocks_of(model, rule, Random(1)));
  EXPECT_LT(error_of(model, fresh), before / 100);
}

TEST(Fitting, TeachesALayerWhatNoSumOfCellsCanSayAndTheSameWithAnyVectors) {
  const auto rule = [](const std::uint8_t* cells) { return cells[0] == cells[5] ? 0.5F : -0.5F; };
  std::set<std::vector<float>> results;
  on_every_simd_target([&] {
    Model model = single_cells();
    const value::FeatureSet& feature_set = *model.feature_set;
    const Term layer{Term::Kind::Layer, {{feature_set.cells(), 1}}};
    model.tables.push_back(
        new_layer(std::make_shared<value::Layout>(layer, feature_set), feature_set, Random(1)));
    fit_all(model, blocks_of(model, rule, Random(1)));
    EXPECT_LT(error_of(model, blocks_of(model, rule, Random(2))), 0.02);
    results.insert(model.tables.back().weights);
  });
  EXPECT_EQ(results.size(), 1U);
}

TEST(Entries, AreThoseThatThePlainDefinitionGives) {
  const Domain domain = game("reversi");
  const value::FeatureSet feature_set = value::survey(*domain.start, Random(1));
  const std::array samples{random_samples(40, *domain.start, feature_set, Random(2))};
  const Minibatch batch = to_batches(samples, feature_set.sources(), Random(3)).front();
  const value::Layout layout({Term::Kind::Tiled, {{0}, {9}, {feature_set.cells() + 1, 5}}},
                             feature_set);
  std::vector<Column<std::uint16_t>> plain(layout.places());
  for (int place = 0; place < layout.places(); ++place) {
    for (std::size_t i = 0; i < layout.strides.size(); ++i) {
      const auto& levels = batch.sources[layout.sources_at(place)[i]];
      for (int row = 0; row < kBatch; ++row)
        plain[place][row] +=
            layout.strides[i] * feature_set.digit(layout.term.inputs[i], levels[row]);
    }
  }
  on_every_simd_target([&] {
    std::vector<Column<std::uint16_t>> found(layout.places());
    find_entries(layout, feature_set, batch, {}, found);
    EXPECT_EQ(found, plain);
  });
}

TEST(Structure, FindsAConjunctionThatSingleCellsCannotExpressAndNothingInNoise) {
  const auto evolved = [](auto rule) {
    Model model = single_cells();
    const std::vector<Minibatch> known = blocks_of(model, rule, Random(1));
    fit_all(model, known);
    const CostModel costs{std::vector<float>(model.feature_set->sources(), 0.3F), 100};
    evolve_structure(model, known, blocks_of(model, rule, Random(2)), costs, {2e6, 0.2}, Random(3));
    return std::pair(error_of(model, blocks_of(model, rule, Random(4))), model.tables.size());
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

TEST(Samples, GetTheReturnOfTheSearchesThatFollowUnlessARandomMoveCameBetween) {
  const Domain domain = game("hex:size=3");
  const value::FeatureSet feature_set = value::survey(*domain.start, Random(1));
  GameRecord record{Winner::First, 0, {}, {}};
  const auto position = domain.start->clone();
  for (const char* move : {"a1", "c1", "a2", "c2", "a3"}) {
    record.moves.push_back(*position->parse(move));
    position->play(record.moves.back());
  }
  const std::vector<Move>& moves = record.moves;
  // The fourth move is a random one, where the search had preferred the last at 0.75.
  record.opinions = {
      {2, {{moves[2], 5, 0.5}}}, {3, {{moves[4], 5, 0.75}}}, {4, {{moves[4], 5, 1}}}};
  const std::vector<float> targets = samples_of(record, *domain.start, feature_set, 0.5).targets;
  // For the side to move: after the third move, after the move not played, and after the fourth.
  EXPECT_THAT(targets, testing::Pointwise(testing::FloatNear(0.01F), {0.25F, -0.5F, 1.0F}));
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

TEST(SelfPlaySettings, SearchesDeeperAndRenewsLayersEverMoreRarelyAsARunAges) {
  SelfPlaySettings settings;
  settings.selfplay = {.nodes = 1000, .simulations = 3};
  EXPECT_EQ(settings.simulations_in(30), 3);
  EXPECT_EQ(settings.simulations_in(60), 6);
  EXPECT_EQ(settings.simulations_in(10'000), 24);
  std::vector<int> renewals;
  for (int generation = 0; generation < 40; ++generation) {
    if (settings.renews_layers_in(generation)) renewals.push_back(generation);
  }
  EXPECT_EQ(renewals, (std::vector{13, 20, 29, 38}));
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
