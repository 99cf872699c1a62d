#include <algorithm>
#include <numeric>

#include "evolution/selfplay/deep/fitter.hpp"
#include "evolution/selfplay/deep/quick_games.hpp"
#include "mcts/value/text.hpp"
#include "mcts/value/valuer.hpp"
#include "tests/arena/examples.hpp"
#include "tests/learning/quick_run.hpp"
#include "tests/random_programs.hpp"

namespace evomcts::learning::perceptron_test {
namespace {

namespace kernel = value::kernel;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using value::PerceptronShape;

std::shared_ptr<const value::FeatureSet> features_of(const Domain& domain) {
  return std::make_shared<value::FeatureSet>(value::survey(*domain.start, Random(1), true));
}

std::shared_ptr<const value::FeatureSet> with_marks(const value::FeatureSet& features) {
  return features.with_program(value::SetLanguage(features.game)
                                   .parse("Count(Chains(2, Through(Kind1), Kind0))", gp::kFloat),
                               value::Levels::of({0, 1, 2, 3, 4, 5, 6, 7}));
}

Experience games_of(const Domain& domain, const value::Network& network, int games = 2) {
  SelfPlaySettings settings;
  settings.perceptron.score_spread = 5;
  settings.perceptron.ahead = 1;
  return play_quick_games(games, *domain.start, network, settings, Random(1));
}

TEST(Secrets, AreWhatAGuessChanges) {
  const value::Secrets hearts = value::Secrets::survey(*opened("hearts").start, Random(1));
  // Own cards, and those passed.
  EXPECT_THAT(hearts.kinds, ElementsAre(1, 2));
  EXPECT_THAT(hearts.numbers, IsEmpty());
  EXPECT_THAT(value::Secrets::survey(*opened("ur").start, Random(1)).kinds, IsEmpty());
}

TEST(Perceptron, ValuesEachPositionAsItsDefinitionDoesOnEveryTarget) {
  for (const char* name : {"backgammon", "hearts", "schnapsen"}) {
    const Domain domain = opened(name);
    const auto network = random_perceptron(*domain.start, with_marks(*features_of(domain)));
    on_every_simd_target([&] {
      const Experience games = games_of(domain, *network);
      ASSERT_GT(games.values.size(), 10U);
      for (std::size_t i = 0; i < games.values.size(); ++i) {
        const std::int32_t output = output_for(games.examples[0][i].rows, network->perceptron(0),
                                               network->shape()->sizes()[0], 0);
        const std::int32_t sum = output / 2048;
        ASSERT_EQ(games.values[i], value::squashed(sum / 512.0F)) << name << i;
      }
    });
  }
}

TEST(Perceptron, HasAPolicyThatSeesOnlyTheMoversView) {
  const Domain domain = opened("hearts");
  const auto network = random_perceptron(*domain.start, features_of(domain));
  value::Valuer valuer(*network);
  const auto opinions = [&](const Position& position) {
    const std::uint32_t moves = position.move_count();
    const float value = valuer.value(position, moves, position.to_move());
    perceive_for_policy(valuer.get(), &position, moves);
    return std::pair(value, deep_merit(valuer.get(), &position, position.move_at(0)));
  };
  const std::unique_ptr<Position> position = random_position(domain, 21, Random(1));
  const auto [value, merit] = opinions(*position);
  position->guess(position->to_move(), 1);
  EXPECT_NE(opinions(*position).first, value);
  EXPECT_EQ(opinions(*position).second, merit);
}

TEST(MoveRows, AreAlikeForCardsThatStandAlikeInTheirSuits) {
  constexpr kernel::Board kBoard{1, 40, 3};
  std::array<std::uint8_t, 40> cells{};
  const auto rows_of = [&](kernel::Located move) {
    kernel::MoveRows found;
    find_rows(move, kBoard, cells.data(), &found);
    EXPECT_LT(*std::max_element(found.rows, found.rows + found.count),
              first_sight(kBoard) + value::sight_rows(kBoard));
    return std::pair(std::vector(found.rows, found.rows + found.traits),
                     std::vector(found.rows + found.traits, found.rows + found.count));
  };
  cells[22] = 1;
  const auto [traits, sights] = rows_of({18, -1, 18});
  EXPECT_EQ(rows_of({18, -1, -1}), std::pair(traits, sights));
  EXPECT_NE(rows_of({23, -1, 23}).second, sights);
  std::swap(cells[22], cells[24]);
  EXPECT_NE(rows_of({20, -1, 20}).first, traits);
  EXPECT_EQ(rows_of({20, -1, 20}).second, sights);
  // A faulty view, and the longest code.
  cells.fill(200);
  EXPECT_EQ(rows_of({UINT32_MAX, 39, 0}).first.size(), kernel::MostTraits);
}

TEST(Perceptron, RatesAMoveAsItsDefinitionDoesOnEveryTarget) {
  constexpr std::array<int, 3> kAdded{2, 1, 2};
  alignas(64) std::array<std::int16_t, 3 * +kernel::SecondLayer> rows{};
  std::array<std::int16_t, kernel::SecondLayer> neurons{};
  Random random(1);
  for (std::int16_t& weight : rows) weight = static_cast<std::int16_t>(random.below(4001) - 2000);
  std::int32_t sum = 0;
  for (int n = 0; n < kernel::SecondLayer; ++n) {
    int own = neurons[n] = static_cast<std::int16_t>(random.below(4097));
    for (const int row : kAdded) own += rows[row * kernel::SecondLayer + n];
    sum += std::clamp(own, 0, 4096) * rows[n];
  }
  on_every_simd_target([&] {
    EXPECT_EQ(kernel::apply_to_move(neurons.data(), rows.data(), kAdded.data(), 3), sum);
  });
}

TEST(Perceptron, ComesBackFromItsTextAndRefusesADamagedOne) {
  const Domain domain = opened("schnapsen");
  const std::string text =
      value::to_text(*random_perceptron(*domain.start, with_marks(*features_of(domain))));
  const auto parsed = [&](const std::string& lines) {
    return value::parse_network(lines, domain.start->description(), "file");
  };
  EXPECT_EQ(value::to_text(*parsed(text)), text);
  const std::string head = text.substr(0, text.find("perceptron"));
  const int weights = parsed(text)->shape()->sizes()[0].weights();
  const std::string line = text.substr(head.size(), text.find("letters") - head.size());
  for (const auto& [rest, cause] : std::vector<std::pair<std::string, std::string>>{
           {"perceptron kinds 9", "from 1 to 5, not '9'"},
           {"perceptron kinds 2 1", "from 3 to 5, not '1'"},
           {"perceptron deep", "expected kinds and then numbers"},
           {line + "tree 1", "expected weights, not 'tree'"},
           {line + fmt::format("weights z{}", weights), "is cut short"},
           {line + fmt::format("weights z{} 9000", weights - 1), "lie within 8191"}}) {
    const std::string damaged = head + rest;
    EXPECT_THAT([&] { parsed(damaged); }, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

TEST(Perceptron, SharesRowsAmongVeryManyInputs) {
  GameDescription game;
  game.rows = game.columns = 64;
  game.kinds = 9;
  const PerceptronShape shape(std::make_shared<value::FeatureSet>(game), {});
  EXPECT_TRUE(shape.shares_rows());
  for (const std::vector<int>& cell : shape.digit_rows) {
    for (const int row : std::span(cell).subspan(1)) {
      ASSERT_GT(row, PerceptronShape::kBiases);
      ASSERT_LT(row, shape.sizes()[0].rows);
    }
  }
}

TEST(DeepModel, KeepsItsValuesAsAProgramJoinsAndLeaves) {
  const Domain domain = opened("schnapsen");
  DeepModel model(*random_perceptron(*domain.start, features_of(domain)));
  const std::string before = value::to_text(*model.network());
  const std::vector<float> values = games_of(domain, *model.network()).values;
  model.reshape(with_marks(*model.shape->feature_set), -1);
  EXPECT_EQ(games_of(domain, *model.network()).values, values);
  model.reshape(model.shape->feature_set->without_program(0), 0);
  EXPECT_EQ(value::to_text(*model.network()), before);
}

TEST(Pass, HasTheGradientThatSmallChangesShow) {
  constexpr PerceptronShape::Size kSize{4, 0};
  kernel::OwnedMemory memory;
  const auto floats = [&] { return static_cast<float*>(take_zeroed(&memory, kSize.weights(), 4)); };
  float* weights = floats();
  float* columns = floats();
  Random random(1);
  std::generate_n(weights, kSize.weights(), [&] { return random.uniform(-1, 1.2); });
  SecondNeurons slopes{};
  std::generate_n(slopes.begin(), 20, [&] { return random.uniform(-1, 1); });
  const std::array<std::uint16_t, 3> rows{0, 1, 3};
  Pass pass{rows};
  const auto loss = [&] {
    for (int i = 0; i < kernel::FirstLayer * +kernel::SecondLayer; ++i) {
      columns[i % kernel::FirstLayer * kernel::SecondLayer + i / kernel::FirstLayer] =
          weights[kSize.second_layer() + i];
    }
    pass.forward(weights, columns);
    return std::inner_product(slopes.begin(), slopes.end(), pass.second.begin(), 0.0);
  };
  const double before = loss();
  float* gradients = floats();
  pass.backward(weights, kSize.second_layer(), slopes, gradients);
  constexpr float kChange = 1.0F / 512;
  for (int i = 0; i < kSize.weights(); i += 17) {
    const float kept = std::exchange(weights[i], weights[i] + kChange);
    EXPECT_NEAR((loss() - before) / kChange, gradients[i], 0.02) << i;
    weights[i] = kept;
  }
}

TEST(Steps, LetWeightsDecayAndKeepThemWithinWhatAPlayerHolds) {
  on_every_simd_target([] {
    alignas(64) std::array<float, 16> weights{4, 7, -7};
    alignas(64) std::array<float, 16> steps{1, -9, 9};
    take_steps(weights.data(), steps.data(), weights.size(), 0.5F);
    EXPECT_EQ(weights[0], 1);
    EXPECT_EQ(weights[1] * +kernel::NeuronUnit, +kernel::HeaviestWeight);
    EXPECT_EQ(weights[2], -weights[1]);
  });
}

TEST(Fitter, LearnsItsExamplesAndGivesTheSameBitsOnEveryTarget) {
  const Domain domain = opened("hearts");
  const DeepModel first(random_perceptron(*domain.start, features_of(domain))->shape(), Random(1));
  const Experience games = games_of(domain, *first.network(), 2);
  std::optional<DeepModel> best;
  on_every_simd_target([&] {
    DeepModel model = first;
    for (std::size_t which = 0; which < 2; ++which) {
      std::array<std::vector<Example>, 2> examples;
      for (std::size_t i = 0; i < games.examples[which].size(); ++i)
        examples[i % 2].push_back(games.examples[which][i]);
      const Team alone;
      Fitter fitter(model.perceptrons[which], *model.shape, alone);
      for (int i = 0; i < 80; ++i) fitter.fit(examples, 0.005F);
      fitter.average(1);
      if (best) {
        EXPECT_TRUE(model.perceptrons[which].averages == best->perceptrons[which].averages);
      }
    }
    if (!best) best = model;
  });
  const auto error_of = [&](const DeepModel& model) {
    const NetworkPtr network = model.network();
    double squares = 0;
    for (std::size_t i = 0; i < games.values.size(); ++i) {
      const Example example = games.examples[0][i];
      const float sum =
          output_for(example.rows, network->perceptron(0), model.shape->sizes()[0], 0);
      squares += std::pow(value::squashed(sum / (1 << 20)) - example.targets[0], 2);
    }
    return squares;
  };
  EXPECT_LT(error_of(best.value()), error_of(first) / 2);
}

TEST(Afterstates, GiveAMoveTheMeanOfTheBestRepliesToAllRolls) {
  const Domain domain = opened("backgammon");
  const auto network = random_perceptron(*domain.start, features_of(domain));
  value::Valuer valuer(*network);
  const std::unique_ptr<Position> root = after(domain, "roll31");
  const auto child_of = [](const Position& position, Move move) {
    std::unique_ptr<Position> child = position.clone();
    child->play(move);
    return child;
  };
  const auto value_of = [&](const Position& position, Move move) {
    const std::unique_ptr<Position> child = child_of(position, move);
    return valuer.value(*child, child->move_count(), position.to_move());
  };
  const auto favourite = [&](int simulations) {
    const std::string spec = "uct:from=p,c=0,minimax=1,final=mean,afterstates=true,playouts=";
    return std::ranges::max(Decision(domain, spec + std::to_string(simulations), *root,
                                     {{"p", champion_file_text("uct", network.get())}})
                                .moves,
                            {}, &Appraisal::visits);
  };
  // One simulation values the root's moves, and one the replies to each of 21 rolls.
  const Appraisal half_known = favourite(21);
  EXPECT_NEAR(2 * half_known.value - 1, value_of(*root, half_known.move), 1e-6);
  const Appraisal known = favourite(22);
  const std::unique_ptr<Position> event = child_of(*root, known.move);
  double mean = 0;
  for (std::uint32_t i = 0; i < event->move_count(); ++i) {
    const std::unique_ptr<Position> rolled = child_of(*event, event->move_at(i));
    float best = -1;
    for (std::uint32_t j = 0; j < rolled->move_count(); ++j)
      best = std::max(best, value_of(*rolled, rolled->move_at(j)));
    mean -= best * event->weight(event->move_at(i)) / 36;
  }
  EXPECT_NEAR(2 * known.value - 1, mean, 1e-5);
}

#ifndef EVOMCTS_SANITIZE
TEST(Perceptron, SoonBeatsGreedInBackgammon) {
  const Domain domain = opened("backgammon");
  EXPECT_GT(least_score("uct:playouts=1,final=mean", learnt_in(4, domain), "greedy", 200, domain),
            0.6);
}

TEST(Perceptron, SoonHasAPolicyThatBeatsChanceInHearts) {
  const Domain domain = opened("hearts");
  const NetworkPtr network = learnt_in(3, domain);
  for (const char* spec : {"uct:playouts=1,final=mean,trials=2", "uct:playouts=4,c=0.3"}) {
    EXPECT_GT(least_score(spec, network, "random", 400, domain), 0.45) << spec;
  }
}
#endif

}  // namespace
}  // namespace evomcts::learning::perceptron_test
