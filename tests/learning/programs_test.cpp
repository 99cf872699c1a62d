#include <numeric>

#include "evolution/selfplay/linear_part.hpp"
#include "evolution/selfplay/programs/clients.hpp"
#include "evolution/selfplay/programs/reshape.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/text.hpp"
#include "mcts/value/valuer.hpp"
#include "tests/arena/support.hpp"
#include "tests/learning/lessons.hpp"
#include "tests/random_programs.hpp"

namespace evomcts::learning {
namespace {

using testing::IsEmpty;
using value::Term;

const std::string kOwnWay = "Distance(Row(0), Row(4), Over(Kind0, Kind1))";

/// Positions of Hex, and a value that knows nothing yet.
struct HexPrograms : testing::Test {
  [[nodiscard]] std::vector<Minibatch> positions(const value::FeatureSet& feature_set) const {
    return batches_in(random_games(800, *domain.start, Random(1)), *domain.start, feature_set);
  }

  /// With a table for its number.
  void add(Model& to, const std::string& text) const {
    std::vector<float> amounts(7);
    std::iota(amounts.begin(), amounts.end(), 0);
    add_program(to, language.parse(text, gp::kFloat), value::Levels::of(amounts));
    const value::Input number{to.feature_set->sources() - 1, value::Levels::kMost};
    to.tables.emplace_back(
        std::make_shared<value::Layout>(Term{Term::Kind::Table, {number}}, *to.feature_set));
  }

  /// For the model. Their targets fall with the length of the mover's shortest way across.
  [[nodiscard]] std::vector<Minibatch> positions_by_distance() const {
    Model knowing = model;
    add(knowing, kOwnWay);
    const std::vector<Minibatch> known = positions(*knowing.feature_set);
    std::vector<Minibatch> batches = positions(*model.feature_set);
    for (std::size_t i = 0; i < batches.size(); ++i) {
      std::ranges::transform(known[i].sources.back(), batches[i].targets.begin(),
                             [](float way) { return value::squashed(0.4F * (3 - way)); });
    }
    return batches;
  }

  /// Gives the model's programs after that.
  std::vector<std::string> evolve(std::span<const Minibatch> batches,
                                  ProgramChoice choice = ProgramChoice::Evolved) {
    ProgramChanges changes;
    const std::size_t half = batches.size() / 2;
    evolve_for_value(population, model, batches.first(half), batches.subspan(half), 1000,
                     {choice, 2e7, 0.1}, Random(1), Team(), changes);
    std::vector<std::string> texts;
    for (const gp::Tree& tree : model.feature_set->program.trees)
      texts.push_back(language.text_of(tree));
    return texts;
  }

  Domain domain = game("hex:size=5");
  value::SetLanguage language{domain.start->description()};
  Model model{std::make_shared<value::FeatureSet>(value::survey(*domain.start, Random(1))), {}};
  Population population;
};

TEST_F(HexPrograms, EvolutionFindsTheOneThatExplainsTheErrorsAndFitsIt) {
  const double before = Residuals(model, positions_by_distance()).error;
  EXPECT_THAT(evolve(positions_by_distance()), testing::Contains(kOwnWay));
  EXPECT_LT(Residuals(model, positions_by_distance()).error, before / 10);
  EXPECT_GT(population.size(), 20U);
  EXPECT_EQ(population_in(text_of(population, language.game()), gp::kFloat, language.game()),
            population);
}

TEST_F(HexPrograms, AnExactOneTakesThePlaceOfOneThatIsNearlyRight) {
  const std::string nearly = "Distance(Row(0), Row(3), Over(Kind0, Kind1))";
  add(model, nearly);
  const std::vector<Minibatch> batches = positions_by_distance();
  LinearPart(model, Residuals(model, batches)).step(model, 1);
  EXPECT_THAT(evolve(batches),
              testing::AllOf(testing::Contains(kOwnWay), testing::Not(testing::Contains(nearly))));
}

TEST_F(HexPrograms, NoiseGetsNoneButTheControlTakesOneAllTheSame) {
  std::vector<Minibatch> batches = positions(*model.feature_set);
  Random luck(1);
  for (Minibatch& batch : batches)
    std::ranges::generate(batch.targets, [&] { return luck.chance(0.5) ? 0.5F : -0.5F; });
  EXPECT_THAT(evolve(batches), IsEmpty());
  EXPECT_THAT(evolve(batches, ProgramChoice::Random), testing::SizeIs(1));
}

TEST_F(HexPrograms, TheLinearPartTellsApartTwoNumbersThatMostlyAgree) {
  add(model, "Distance(Row(0), Row(3), Over(Kind0, Kind1))");
  add(model, kOwnWay);
  const std::vector<Minibatch> batches = positions_by_distance();
  const auto step = [&] {
    const Residuals residuals(model, batches);
    const LinearPart part(model, residuals);
    part.step(model, 1);
    return part.is_significant(residuals);
  };
  EXPECT_TRUE(step());
  step();
  const auto slope = [](const WeightTable& table) { return table.weights[3] - table.weights[2]; };
  EXPECT_NEAR(slope(model.tables[0]), 0, 0.02);
  EXPECT_NEAR(slope(model.tables[1]), -0.4, 0.02);
}

TEST_F(HexPrograms, OneThatJoinsOrLeavesChangesNoOtherTermsValue) {
  model = first_model(model.feature_set);
  add(model, "Count(Grow(Kind1))");
  const Term layer{Term::Kind::Layer, {{model.feature_set->first_numeric() + 1, 2}}};
  model.tables.emplace_back(std::make_shared<value::Layout>(layer, *model.feature_set));
  Random random(1);
  for (WeightTable& table : model.tables)
    std::ranges::generate(table.weights, [&] { return random.uniform(-0.1, 0.1); });
  std::vector<Minibatch> batches = positions(*model.feature_set);
  const Column<float> sums = model.sums(batches[0]);

  const std::shared_ptr before = model.feature_set;
  add(model, "Count(Beside(2, Kind2))");
  read_anew(batches, Boards(language.game(), batches), *before, *model.feature_set);
  EXPECT_EQ(batches[0].sources, positions(*model.feature_set)[0].sources);
  EXPECT_EQ(model.sums(batches[0]), sums);
  remove_program(model, 1);
  EXPECT_EQ(model.sums(positions(*model.feature_set)[0]), sums);
}

TEST_F(HexPrograms, AValueThatReadsThemIsTheSameIncrementallyAndFromItsText) {
  for (const gp::Tree& tree : random_programs(language.game(), gp::kFloat, 4, Random(1)))
    add(model, language.text_of(tree));
  add(model, "Count(Chains(2, Through(Kind1), Kind0))");
  const value::FeatureSet& feature_set = *model.feature_set;
  const int mark = feature_set.first_numeric() - feature_set.cells();
  for (const Term& term : {Term{Term::Kind::Tiled, {{1}, {mark}}},
                           Term{Term::Kind::Layer, {{feature_set.first_numeric() + 1, 2}}}}) {
    model.tables.emplace_back(std::make_shared<value::Layout>(term, feature_set));
  }
  Random random(1);
  for (WeightTable& table : model.tables)
    std::ranges::generate(table.weights, [&] { return random.uniform(-0.2, 0.2); });

  const auto network = model.network();
  const auto again = value::parse_network(to_text(*network), language.game(), "f");
  value::Valuer valuer(*again);
  value::Reader reader(feature_set);
  std::vector<std::uint8_t> sources(feature_set.sources());
  for (int i = 0; i < 30; ++i) {
    const auto position = random_position(domain, 1 + i % 10, Random(i / 5));
    reader.read(*position, position->to_move(), sources);
    ASSERT_EQ(valuer.sum(*position, position->move_count(), position->to_move()),
              network->sum_of(sources));
  }
}

}  // namespace
}  // namespace evomcts::learning
