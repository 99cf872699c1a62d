#include <set>

#include <fmt/format.h>
#include "arena/players/formula_files.hpp"
#include "base/files.hpp"
#include "mcts/search.hpp"

#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/variation.hpp"
#include "mcts/value/language.hpp"
#include "mcts/value/letters.hpp"
#include "mcts/value/reader.hpp"
#include "mcts/value/text.hpp"
#include "mcts/value/valuer.hpp"
#include "tests/arena/support.hpp"

namespace evomcts {
namespace {

using testing::HasSubstr;
using value::Layout;
using value::Term;

std::shared_ptr<const value::FeatureSet> feature_set_of(const Domain& domain) {
  return std::make_shared<value::FeatureSet>(value::survey(*domain.start, Random(1)));
}

/// The first tree, some of its offspring and five layers, with random weights.
std::shared_ptr<const value::Network> random_network(const Domain& domain) {
  learning::Model model = learning::first_model(feature_set_of(domain));
  Random random(2);
  for (int i = 0; i < 20; ++i) {
    const auto any = [&] { return model.tables[random.below(model.tables.size())].layout; };
    const auto parent = any();
    const auto child = learning::vary(*parent, *any(), *model.feature_set, random);
    if (child && value::entries_of(child->term, *model.feature_set) < 1000) {
      model.tables.emplace_back(std::make_shared<Layout>(child->term, *model.feature_set));
    }
  }
  for (int i = 0; i < 5; ++i) {
    model.tables.emplace_back(std::make_shared<Layout>(
        learning::random_layer(*model.feature_set, random), *model.feature_set));
  }
  for (learning::WeightTable& table : model.tables) {
    for (float& weight : table.weights) weight = random.chance(0.3) ? 0 : random.uniform(-0.1, 0.1);
  }
  return model.network();
}

std::shared_ptr<const value::Network> parsed(const Domain& domain, const std::string& lines) {
  return value::parse_network("board 8 8 3 0 0 7\ngauge Moves 0 1 40 2 120 5 200\n" + lines,
                              domain.start->description(), "f");
}

TEST(Valuer, GivesTheDefinedSumWhateverCameBefore) {
  for (const char* name : {"reversi", "hex:size=9", "carcassonne"}) {
    const Domain domain = game(name);
    const auto network = random_network(domain);
    value::Reader reader(network->feature_set());
    std::vector<std::uint8_t> sources(network->feature_set().sources());
    on_every_simd_target([&] {
      value::Valuer valuer(*network);
      std::set<int> sums;
      // Some neighbours differ in two moves, and some are of different games.
      for (int i = 0; i < 30; ++i) {
        const auto position = random_position(domain, 1 + i % 10 * 2, Random(i / 5));
        reader.read(*position, position->to_move(), sources);
        const int sum = valuer.sum(*position, position->move_count(), position->to_move());
        ASSERT_EQ(sum, network->sum_of(sources)) << name << " " << i;
        sums.insert(sum);
      }
      EXPECT_GT(sums.size(), 20U);
    });
  }
}

TEST(Valuer, GivesChildrenThatStartFromTheirParentTheValuesOfAFreshOne) {
  const Domain domain = game("reversi");
  const auto network = random_network(domain);
  value::Valuer valuer(*network);
  ASSERT_TRUE(gains_from_parent(valuer.get(), 5));
  mcts::SearchSettings settings;
  settings.network = network;
  settings.read(Options());
  for (int plies = 10; plies < 50; plies += 3) {
    const auto position = random_position(domain, plies, Random(plies));
    mcts::Tree tree;
    Random random;
    mcts::Search(settings, *position, tree, random, &valuer).descend();
    for (const mcts::Node& child : tree.nodes().subspan(1, tree[mcts::Tree::kRoot].children)) {
      const auto after = position->clone();
      after->play(child.move);
      EXPECT_EQ(child.mean,
                value::Valuer(*network).value(*after, after->move_count(), position->to_move()));
    }
  }
}

TEST(Valuer, GivesTheSameKeyOnlyWhereItSeesTheSameAndMayStopThere) {
  for (const char* name : {"connect4", "chess", "carcassonne"}) {
    const Domain domain = game(name);
    const auto network = random_network(domain);
    value::Valuer sharing(*network);
    mcts::kernel::Valuer* valuer = sharing.get();
    value::Valuer plain(*network);
    std::map<std::uint64_t, float> values;
    int repeats = 0;
    for (int i = 0; i < 600; ++i) {
      const auto position = random_position(domain, 1 + i % 3, Random(i));
      const std::uint32_t moves = position->move_count();
      const float value = plain.value(*position, moves, Side::First);
      const Side viewer = observe_for(valuer, position.get(), Side::First);
      const std::uint64_t key = observed_key(
          &valuer->network.game, &valuer->views[index_of(viewer)].seen,
          std::uint64_t{moves} << 2 | index_of(viewer) << 1 | position->chance_to_move());
      const auto [known, is_new] = values.emplace(key, value);
      repeats += is_new ? 0 : 1;
      ASSERT_EQ(is_new ? observed_value(valuer, viewer, moves, Side::First) : known->second, value)
          << name << " " << i;
    }
    EXPECT_GT(repeats, 20) << name;
  }
}

TEST(Layer, GivesTheSquaresOfItsClippedAccumulators) {
  const Domain reversi = game("reversi");
  // Of 128 + 2 rows for inputs, the first always counts and the 58th is for an own disc on e4.
  constexpr int kRow = value::kNeurons;
  const auto network = parsed(
      reversi,
      fmt::format("tree Layer(Bands(2, Chance))\nweights 128 900 -50 z{} 128 z{} 1024 3 77 z{}",
                  kRow - 3 + 56 * kRow, kRow - 1 + 73 * kRow, kRow - 3));
  on_every_simd_target([&] {
    // The accumulators are 0.5, above 1 and below 0.
    EXPECT_EQ(value::Valuer(*network).sum(*reversi.start, 4, Side::First), 1024 / 4 + 3);
  });
}

TEST(Letters, ReadBackAndRefuseDamage) {
  const std::vector<std::int16_t> weights{0, -1, 1, 0, 0, 16, 0, 0, 0, 0, -INT16_MAX, INT16_MAX};
  const std::string letters = value::to_letters(weights);
  EXPECT_THAT(letters, testing::StartsWith("01200P1z4"));
  EXPECT_EQ(value::from_letters(letters, 12), weights);
  EXPECT_EQ(value::from_letters("zoooo1", 12).size(), 13U);
  for (const char* damaged : {"0P", "z", "0!0", "ooo3", "PPPPPP1"}) {
    EXPECT_THAT(refusal([&] { value::from_letters(damaged, 12); }), HasSubstr("damaged"))
        << damaged;
  }
}

TEST(Layout, HasEachPlaceOnceAndATableForEachSetOfMirrorImages) {
  const auto feature_set = feature_set_of(game("reversi"));
  const auto sizes = [&](Term::Kind kind, std::vector<value::Input> inputs) {
    const Layout layout({kind, std::move(inputs)}, *feature_set);
    return std::pair(layout.places(), layout.tables);
  };
  EXPECT_EQ(sizes(Term::Kind::Table, {{0}}), std::pair(4, 1));
  EXPECT_EQ(sizes(Term::Kind::Table, {{0}, {1}}), std::pair(8, 1));
  EXPECT_EQ(sizes(Term::Kind::Tiled, {{0}}), std::pair(64, 10));
  EXPECT_EQ(sizes(Term::Kind::Shared, {{0}, {1}}), std::pair(2 * 8 * 7, 1));
  EXPECT_EQ(value::canonical({Term::Kind::Shared, {{35}, {27}}}, *feature_set),
            (Term{Term::Kind::Shared, {{0}, {1}}}));
}

TEST(Survey, FindsWhichKindIsWhoseAndLeavesIdleNumericFeaturesOut) {
  const auto feature_set = feature_set_of(game("reversi"));
  std::vector<std::string> names;
  for (const value::Input input : feature_set->varying_numerics()) {
    names.push_back(describe(Term{Term::Kind::Amount, {input}}, *feature_set));
  }
  EXPECT_THAT(names, testing::Contains("1*(#own - #enemy)"));
  EXPECT_THAT(names, testing::Not(testing::Contains("1*Chance")));
}

TEST(ValueText, ReadsBackAsTheSameNetwork) {
  for (const char* name : {"connect4", "carcassonne"}) {
    const Domain domain = game(name);
    const auto network = random_network(domain);
    const auto again = value::parse_network(to_text(*network), domain.start->description(), "f");
    EXPECT_EQ(again->terms(), network->terms());
    EXPECT_EQ(again->weights(), network->weights());
    EXPECT_EQ(to_text(*again), to_text(*network));
    const std::string bytes = to_bytes(*network);
    EXPECT_THAT(bytes, HasSubstr("\nbinary\n"));
    EXPECT_EQ(to_text(*value::parse_network(bytes, domain.start->description(), "f")),
              to_text(*network));
  }
}

TEST(ValueText, KeepsVeryManyWeightsInAFileOfTheirOwn) {
  const Domain domain = game("hex");
  const auto feature_set = std::make_shared<value::FeatureSet>(domain.start->description());
  const auto layout = std::make_shared<value::Layout>(
      Term{Term::Kind::Tiled, {{0}, {1}, {2}, {3}, {4}, {11}, {12}, {13}, {14}, {15}}},
      *feature_set);
  std::vector<std::int16_t> weights(layout->weights());
  const ScratchFolder folder;
  const auto file = folder / "champion.txt";
  const auto load = [&] {
    FormulaFiles files;
    return load_formula(file, *domain.start, files).network;
  };
  for (const std::int16_t weight : {-32767, 77}) {
    weights.back() = weight;
    const value::Network network(feature_set, {{layout, weights}});
    write_champion_file(file, champion_file_text("uct", &network));
    EXPECT_TRUE(load()->weights() == weights);
  }
  EXPECT_LT(read_file(file).size(), 1000U);
  std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder.path()), {});
  ASSERT_EQ(files.size(), 2U);

  const std::filesystem::path binary = *files.begin();
  write_file(binary, read_file(binary).substr(0, 99));
  EXPECT_THAT(refusal(load), HasSubstr("champion.txt, in its binary weights: is damaged"));
  std::filesystem::remove(binary);
  EXPECT_THAT(refusal(load),
              HasSubstr("keeps its weights in a file of their own: " + binary.string()));
}

TEST(ValueText, CountsAndAmountsMeanWhatTheySay) {
  const Domain reversi = game("reversi");
  const auto network = parsed(reversi,
                              "tree Plus(Plus(0.5, 2*Count(Is(1, Cell(3,3)))), "
                              "Plus(0.25*Amount(Moves), -1*CountAnywhere(Both(Is(2, "
                              "Cell(0,0)), Is(2, Cell(1,1))))))");
  // Two own discs in the centre, four moves on the level that starts at 2, one enemy diagonal.
  EXPECT_EQ(value::Valuer(*network).sum(*reversi.start, 4, Side::First),
            (0.5 + 4 + 0.5 - 1) * value::kWeightUnit);
  EXPECT_EQ(
      describe(network->terms(), network->feature_set()),
      "+ 0.5\n+ 2*Count[own(3,3)]\n+ 0.25*Moves\n- 1*CountAnywhere[enemy(0,0) & enemy(1,1)]\n");
}

TEST(ValueText, RefusalsNameTheLineAndTheCause) {
  const Domain reversi = game("reversi");
  for (const auto& [lines, cause] :
       {std::pair{"tree Table(Cell(0,0))", "f: is cut short: expected weights"},
        {"tree Table(Cell(0,0))\nweights 1 z9", "f:4: expected a number from 1 to 3"},
        {"tree Table(Cell(0,0))\nweights 1 2", "f:4: expected 3 weights"},
        {"tree Table(Cell(0,0))\nletters 1234", "f:4: expected 3 weights"},
        {"tree Table(Cell(0,0))\nbinary", "f:4: expected 3 weights in binary"},
        {"tree Table(Moves)", "expected a index, but Moves is a gauge"},
        {"tree Count(Is(3, Cell(0,0)))", "f:3: Is takes a whole number from 0 to 2"},
        {"gauge Number(0) 0 1 1", "f:3: this game has no gauge"}}) {
    EXPECT_THAT(refusal([&, text = lines] { parsed(reversi, text); }), HasSubstr(cause));
  }
  EXPECT_THAT(refusal([] { parsed(game("connect4"), "tree 0"); }),
              HasSubstr("f:1: was learnt for another game"));
}

}  // namespace
}  // namespace evomcts
