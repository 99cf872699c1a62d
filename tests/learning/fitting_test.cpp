#include "evolution/selfplay/fitting/fitting.hpp"

#include <numeric>
#include <set>

#include "evolution/selfplay/fitting/feeder.hpp"
#include "evolution/selfplay/fitting/optimizer.hpp"
#include "evolution/selfplay/residuals.hpp"
#include "tests/arena/support.hpp"
#include "tests/learning/lessons.hpp"

namespace evomcts::learning {
namespace {

using value::Term;

/// Hex on 3x3, and a value with a table for each cell.
struct Fitting : testing::Test {
  /// Random games, whose positions have the targets of a rule for the mover's view.
  [[nodiscard]] Episodes games_by(auto rule, int count) const {
    Episodes games = random_games(count, *domain.start, Random(count));
    const auto position = domain.start->clone();
    std::array<std::uint8_t, 64> cells{};
    for (Event& event : games) {
      if (event.kind == Event::Kind::Start) position->assign(*domain.start);
      if (event.kind == Event::Kind::Move) position->play(event.move);
      if (!event.judges()) continue;
      position->observe(feature_set->game, position->to_move(), cells.data(), nullptr);
      event = Event::of(event.kind, 0, position->to_move(), rule(cells));
    }
    return games;
  }

  /// Gives the error that is left.
  double teach(Model& model, auto rule) const {
    fit(model, deal(games_by(rule, 30'000), 2, Team()), *domain.start,
        {.rate = 0.2F, .averaged = 0.05}, Random(1));
    return Residuals(model, batches_in(games_by(rule, 200), *domain.start, *feature_set)).error;
  }

  [[nodiscard]] Model single_cells() const {
    Model model{feature_set, {}};
    model.tables.emplace_back(
        std::make_shared<value::Layout>(Term{Term::Kind::Tiled, {{0}}}, *feature_set));
    return model;
  }
  [[nodiscard]] WeightTable layer() const {
    const Term term{Term::Kind::Layer, {{feature_set->cells(), 1}}};
    return new_layer(std::make_shared<value::Layout>(term, *feature_set), *feature_set, Random(1));
  }

  Domain domain = game("hex:size=3");
  std::shared_ptr<const value::FeatureSet> feature_set =
      std::make_shared<value::FeatureSet>(domain.start->description());
};

TEST_F(Fitting, FindsTheWeightsOfASum) {
  Model model = single_cells();
  const auto rule = [](const auto& cells) {
    return value::squashed(0.8F * (cells[4] == 1) - 0.5F * ((cells[0] == 2) + (cells[8] == 2)));
  };
  EXPECT_LT(teach(model, rule), 1e-4);
}

TEST_F(Fitting, TeachesALayerWhatNoSumOfCellsCanSayAndTheSameWithAnyVectors) {
  const auto rule = [](const auto& cells) { return cells[0] == cells[8] ? 0.5F : -0.5F; };
  std::set<std::vector<float>> results;
  on_every_simd_target([&] {
    Model model = single_cells();
    model.tables.push_back(layer());
    EXPECT_LT(teach(model, rule), 0.02);
    results.insert(model.tables.back().weights);
  });
  EXPECT_EQ(results.size(), 1U);
}

TEST_F(Fitting, ALayerHasTheValuesOfASearchAndTheGradientsThatSmallChangesShow) {
  Model model{feature_set, {layer()}};
  std::vector<float>& weights = model.tables[0].weights;
  Random random(1);
  for (float& weight : std::span(weights).last(value::kNeurons)) weight = random.uniform(-0.9, 0.9);
  const Minibatch batch =
      batches_in(random_games(99, *domain.start, random), *domain.start, *feature_set)[0];
  const auto network = model.network();
  Neurons neurons(*feature_set);
  neurons.read(batch, {});
  Neurons::Levels levels;
  Column<std::int32_t> sums{};
  neurons.add_values(network->parts()[0].weights.data(), {}, levels, sums);
  for (int row = 0; row < kBatch; ++row) {
    std::vector<std::uint8_t> sources;
    sources.reserve(batch.sources.size());
    for (const auto& column : batch.sources) sources.push_back(column[row]);
    EXPECT_EQ(sums[row], network->sum_of(sources));
  }

  Column<float> errors;
  errors.fill(0.75F);
  std::vector<std::uint32_t> gradients(weights.size());
  neurons.add_gradients(network->parts()[0].weights.data(), {}, errors, levels, gradients.data());
  constexpr float kChange = 1.0F / 16;
  for (std::size_t i = 0; i < weights.size(); i += 7) {
    const auto total_at = [&](float change) {
      const float kept = std::exchange(weights[i], weights[i] + change);
      const Column<float> changed = model.sums(batch);
      weights[i] = kept;
      return std::reduce(changed.begin(), changed.end());
    };
    const float slope = 0.75F * (total_at(kChange) - total_at(-kChange)) / (2 * kChange);
    EXPECT_NEAR(static_cast<std::int32_t>(gradients[i]) / kErrorUnit, slope,
                1.5 + 0.1 * std::abs(slope))
        << i;
  }
}

TEST_F(Fitting, AFeederGivesEachPositionOnceHoweverLittleRoomItHas) {
  int number = 0;
  const Episodes games = games_by([&](const auto&) { return ++number / Event::kUnit; }, 200);
  for (const std::size_t room : {1, 100, 10'000}) {
    Feeder feeder(games_in(games), *domain.start, *feature_set, false, room, Random(1));
    Minibatch batch{std::vector<Column<std::uint8_t>>(feature_set->sources()), {}, {}};
    std::set<float> given;
    for (int i = 0; i < number / kBatch; ++i) {
      ASSERT_TRUE(feeder.fill(batch, {}));
      for (const float target : batch.targets) given.insert(std::abs(target));
    }
    EXPECT_EQ(given.size(), number / kBatch * kBatch) << room;
  }
}

TEST(Optimizer, TakesTheStepsOfThePlainRuleWithAnyVectors) {
  constexpr Step kStep{.averaging = 0.25F, .momentum = 0.5F};
  constexpr std::array kGradients{1.0F, -3.0F, 0.0F, 2.5F};
  float squares = 0;
  float owed = 0;
  float weight = 0;
  float average = 0;
  for (const float gradient : kGradients) {
    squares += gradient * gradient;
    owed += 0.1F * gradient / std::sqrt(squares + 2);
    weight += (1 - kStep.momentum) * owed;
    owed *= kStep.momentum;
    average += kStep.averaging * (weight - average);
  }
  on_every_simd_target([&] {
    Parameters parameters;
    parameters.resize(100);
    const Team alone;
    Optimizer optimizer({{&parameters, 0.1F, 2}}, alone);
    for (const float gradient : kGradients)
      optimizer.step(
          2, [&](std::size_t, std::uint32_t* sums) { sums[70] += in_error_units(gradient / 2); },
          kStep);
    EXPECT_EQ(optimizer.weights_of(0)[70], value::to_weight(weight));
    optimizer.finish();
    EXPECT_FLOAT_EQ(parameters.squares[70], squares);
    EXPECT_NEAR(parameters.weights[70], average, 1e-7);
    EXPECT_NEAR(parameters.leads[70], weight + owed - average, 1e-7);
    EXPECT_EQ(std::ranges::count(parameters.weights, 0), 99);
  });
}

TEST(Entries, AreThoseThatThePlainDefinitionGives) {
  const Domain domain = game("reversi");
  const value::FeatureSet feature_set = value::survey(*domain.start, Random(1));
  const Minibatch batch =
      batches_in(random_games(40, *domain.start, Random(2)), *domain.start, feature_set).front();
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

}  // namespace
}  // namespace evomcts::learning
