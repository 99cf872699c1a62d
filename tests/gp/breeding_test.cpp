#include "gp/breeding/breeding.hpp"

#include <map>
#include <set>

#include "gp/breeding/operators.hpp"
#include "gp/breeding/selection.hpp"
#include "tests/gp/samples.hpp"
#include "tests/support.hpp"

namespace evomcts::gp {
namespace {

using testing::HasSubstr;

Primitive retyped(Op op, std::string name, Type type, std::vector<Type> arguments) {
  Primitive primitive = Primitive::of(op);
  primitive.name = std::move(name);
  primitive.type = type;
  primitive.arguments = std::move(arguments);
  return primitive;
}

TEST(Primitives, RefusesASetThatCannotFinishATree) {
  const auto made = [](const std::vector<Primitive>& primitives) {
    return refusal([&] { return PrimitiveSet(primitives); });
  };
  const Primitive one = Primitive::fixed("One", 1);
  EXPECT_THAT(made({Primitive::of(Op::Plus)}), HasSubstr("cannot finish a tree of type 'float'"));
  EXPECT_THAT(made({one, Primitive::of(Op::IfT), Primitive::of(Op::And)}),
              HasSubstr("type 'boolean', which IfT needs"));
  EXPECT_EQ(made({one, Primitive::of(Op::IfT), Primitive::of(Op::LowerEqual)}), "accepted");
  EXPECT_THAT(made({one, one}), HasSubstr("two primitives named 'One'"));
  EXPECT_THAT(made({Primitive::fixed("No Good", 1)}), HasSubstr("'No Good' is not a name"));
  EXPECT_THAT(made({one, retyped(Op::Plus, "Odd", kFloat, {kFloat, kBoolean})}),
              HasSubstr("types of 'Odd'"));
  EXPECT_THAT(made({Primitive::of(Op::Number)}), HasSubstr("reads no feature"));
}

TEST(Primitives, CarryAUsersOwnType) {
  constexpr Type kCount = 2;
  const PrimitiveSet set({retyped(Op::Constant, "None", kCount, {}),
                          retyped(Op::Plus, "Both", kCount, {kCount, kCount}),
                          retyped(Op::Minus, "Lead", kFloat, {kCount, kCount})},
                         {}, {{"count", kFloat}});
  const BreedingSettings settings{.mutation = 1, .min_initial_depth = 0, .mutation_depth = 0};
  const auto population = ramped_population(set, settings, 40, 1, Random(1));
  for (const auto& child : breed(set, settings, population, std::vector(40, 0.0), 40, Random(2))) {
    EXPECT_EQ(parse(to_text(child.genome[0], set), set, "f"), child.genome[0]);
  }
  EXPECT_EQ(refusal([&] { parse("None", set, "f"); }),
            "f:1:1: expected a float, but None is a count");
  EXPECT_THAT(refusal([&] { ramped_population(set, {.max_size = 2}, 1, 1, Random(1)); }),
              HasSubstr("no tree of type 'float' fits"));
}

TEST(Growth, DrawsAFamilyAndThenAMember) {
  std::vector<Feature> features;
  features.reserve(1000);
  for (int i = 0; i < 1000; ++i) {
    features.push_back(Feature::flag("At(" + std::to_string(i) + ")", "", i / 64, i % 64));
  }
  const PrimitiveSet set = playout_primitives(features);
  Random random(1);
  std::map<std::string, int> families;
  std::set<int> members;
  for (int i = 0; i < 3000; ++i) {
    const int drawn =
        (*random_tree(set, kBoolean, Growth::Grow, {.depth = 0}, random))[0].primitive;
    ++families[set[drawn].family()];
    members.insert(drawn);
  }
  for (const char* family : {"At", "True", "False"}) EXPECT_NEAR(families[family], 1000, 100);
  EXPECT_GT(members.size(), 550);
}

TEST(Growth, RampsDepthsHalfFullAndHalfGrown) {
  const PrimitiveSet set = playout_primitives({});
  const auto population = ramped_population(set, {}, 100, 1, Random(1));
  int shallower = 0;
  for (int i = 0; i < 100; i += 2) {
    const int depth = 2 + i / 2 % 5;
    EXPECT_EQ(population[i][0].depth(), depth);
    EXPECT_THAT(population[i + 1][0].depth(), testing::AllOf(testing::Ge(1), testing::Le(depth)));
    shallower += population[i + 1][0].depth() < depth ? 1 : 0;
  }
  EXPECT_GT(shallower, 5);
}

TEST(Selection, TournamentsAreAmongDifferentIndividuals) {
  const std::vector<double> fitness{2, NAN, 3, 1};
  std::array<int, 4> wins{};
  for (const int parent : select_by_tournament(fitness, 2, 1, 6000, Random(1))) ++wins.at(parent);
  // Of the six pairs, each individual wins one for every individual below it.
  EXPECT_EQ(wins[1], 0);
  EXPECT_NEAR(wins[3], 1000, 120);
  EXPECT_NEAR(wins[0], 2000, 150);
  EXPECT_NEAR(wins[2], 3000, 150);
  EXPECT_THAT(select_by_tournament(fitness, 9, 2, 5, Random(1)),
              testing::ElementsAre(2, 0, 2, 0, 2));
}

/// Individual i is the lone constant i and has the fitness i, so a subtree shows its origin.
std::vector<Offspring> breed_constants(BreedingSettings settings) {
  std::vector<Genome> population;
  std::vector<double> fitness;
  for (int i = 0; i < 100; ++i) {
    population.push_back({sample(std::to_string(i))});
    fitness.push_back(i);
  }
  return breed(sample_set(), settings, population, fitness, 2001, Random(1));
}

TEST(Crossover, SelectiveIsOneWayExactlyWhenTheFirstIsNoLessFit) {
  const auto offspring = breed_constants({.crossover = 1, .mutation = 0});
  for (int i = 0; i < 2000; i += 2) {
    const Birth first = offspring[i].birth;
    const Birth second = offspring[i + 1].birth;
    const bool one_way = first.parent >= second.parent;
    ASSERT_EQ(first.crossover, one_way ? Crossover::None : Crossover::TwoWay);
    ASSERT_EQ(first.donor, one_way ? -1 : second.parent);
    ASSERT_EQ(offspring[i].genome[0][0].constant, std::max(first.parent, second.parent));
    ASSERT_EQ(second.crossover, one_way ? Crossover::OneWay : Crossover::TwoWay);
    ASSERT_EQ(second.donor, first.parent);
    ASSERT_EQ(offspring[i + 1].genome[0][0].constant, first.parent);
  }
  EXPECT_EQ(offspring.back().birth.crossover, Crossover::None);
}

int count_births(const std::vector<Offspring>& offspring, auto field, auto wanted) {
  return std::ranges::count(offspring, wanted, [&](auto& child) { return child.birth.*field; });
}

TEST(Crossover, OneWayRunsFromTheFitter) {
  const auto offspring = breed_constants({.crossover_kind = CrossoverKind::OneWay, .mutation = 0});
  for (const auto& [genome, birth] : offspring) ASSERT_GE(genome[0][0].constant, birth.parent);
  EXPECT_NEAR(count_births(offspring, &Birth::crossover, Crossover::OneWay), 800, 50);
}

TEST(Breeding, AppliesOperatorsAtTheirRatesAndRepeatably) {
  const BreedingSettings settings{.crossover_kind = CrossoverKind::TwoWay};
  const auto offspring = breed_constants(settings);
  EXPECT_NEAR(count_births(offspring, &Birth::crossover, Crossover::TwoWay), 1600, 100);
  EXPECT_NEAR(count_births(offspring, &Birth::mutation, Mutation::Factor), 200, 50);
  EXPECT_NEAR(count_births(offspring, &Birth::mutation, Mutation::Subtree), 200, 50);
  EXPECT_TRUE(offspring == breed_constants(settings));
}

TEST(Mutation, ChangesAFactorALittleAndKeepsItFinite) {
  Random random(1);
  const Tree tree = sample("Plus(X, 2*Y)");
  const Tree huge = sample("3.4e38*X");
  int undone = 0;
  for (int i = 0; i < 200; ++i) {
    const Tree mutant = *mutate_factor(tree, 2, random);
    EXPECT_NEAR(std::log(mutant[2].factor / 2), 0, 0.5);
    EXPECT_NE(mutant, tree);
    EXPECT_EQ(mutant.with_node(2, tree[2]), tree);
    undone += mutate_factor(huge, 0, random) ? 0 : 1;
  }
  EXPECT_NEAR(undone, 100, 30);
}

TEST(BreedingSettings, RefusesSettingsThatContradictEachOther) {
  const auto read = [](const std::string& key, const std::string& text) {
    return refusal([&] { BreedingSettings().read(Options({{key, text, "here"}})); });
  };
  EXPECT_EQ(read("crossover_kind", "two-way"), "accepted");
  EXPECT_EQ(read("max_depth", "4"),
            "here: max_depth must be at least max_initial_depth (6), not 4");
  EXPECT_THAT(read("tournament_winners", "3"), HasSubstr("at most tournament_size (2)"));
  EXPECT_THAT(read("min_initial_depth", "7"), HasSubstr("at most max_initial_depth (6)"));
}

}  // namespace
}  // namespace evomcts::gp
