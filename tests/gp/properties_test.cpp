#include <dlfcn.h>
#include <fmt/format.h>
#include <rapidcheck.h>

#include <bit>
#include <cfloat>
#include <fstream>

#include "gp/breeding/breeding.hpp"
#include "gp/export/c_source.hpp"
#include "gp/machine/evaluator.hpp"
#include "gp/text/infix.hpp"
#include "tests/gp/samples.hpp"
#include "tests/support.hpp"

namespace evomcts::gp {
namespace {

const PrimitiveSet& every_op() {
  static const PrimitiveSet set = [] {
    std::vector<Feature> features = sample_set().features();
    for (const int square : {0, 1, 2}) {
      features.push_back(
          Feature::flag(fmt::format("IsFriendlyPiece(0,{})", square), "", 0, 62 - square));
      features.push_back(Feature::flag(fmt::format("IsEmptySquare(0,{})", square), "", 5, square));
    }
    const std::array<Symmetry, 2> mirror_and_shift{{{.column = {0, -1, 2}}, {.column = {0, 1, 1}}}};
    const PrimitiveSet playout = playout_primitives(features, mirror_and_shift);
    std::vector<Primitive> primitives = playout.primitives();
    for (Primitive& primitive : primitives) primitive.drawn = true;
    for (const Op op : {Op::Times, Op::Div, Op::Log, Op::Sqrt})
      primitives.push_back(Primitive::of(op));
    return PrimitiveSet(primitives, features, {{"pattern", kBoolean}}, playout.grid());
  }();
  return set;
}

Tree reread(const Tree& tree) { return parse(to_text(tree, every_op()), every_op(), "f"); }

constexpr std::array kFiniteEdges{0.0F, -0.0F, 1.0F,    -1.0F,    2.0F,
                                  0.1F, 1e30F, FLT_MAX, -FLT_MIN, FLT_TRUE_MIN};
constexpr std::array kNotFinite{INFINITY, -INFINITY, kNan, -kNan};

float awkward_finite(Random& random) {
  if (random.chance(0.4)) return kFiniteEdges[random.below(kFiniteEdges.size())];
  return static_cast<float>(random.uniform(-5, 5));
}

Tree awkward_tree(Random& random, int depth) {
  const PrimitiveSet& set = every_op();
  const Growth growth = random.chance(0.5) ? Growth::Full : Growth::GrowFromFunction;
  const Tree plain = *random_tree(set, kFloat, growth, {depth, 300}, random);
  std::vector<Node> nodes(plain.nodes().begin(), plain.nodes().end());
  for (Node& node : nodes) {
    if (node.type == kFloat && random.chance(0.3)) node.factor = awkward_finite(random);
    if (set[node.primitive].draw) node.constant = awkward_finite(random);
  }
  return Tree(nodes);
}

Columns awkward_columns(Random& random, int rows) {
  Columns columns(every_op().slots(), rows);
  for (const Feature& feature : every_op().features()) {
    for (int row = 0; row < rows; ++row) {
      if (feature.kind == Feature::Kind::Flag) {
        columns.plane(feature.slot)[row] = random.next();
      } else {
        columns.numbers(feature.slot)[row] =
            random.chance(0.1) ? kNotFinite[random.below(4)] : awkward_finite(random);
      }
    }
  }
  return columns;
}

/// Empty if the values are those of the walk, bit for bit.
std::string disagreement(const float* values, const Tree& tree, const Columns& columns, int rows) {
  for (int row = 0; row < rows; ++row) {
    const float wanted = walk(tree, every_op(), columns, row);
    if (std::bit_cast<std::uint32_t>(values[row]) != std::bit_cast<std::uint32_t>(wanted)) {
      return fmt::format("row {}: {}, not {}, from {}", row, values[row], wanted,
                         to_text(tree, every_op()));
    }
  }
  return "";
}

/// RapidCheck picks a seed and a depth, and shrinks the depth.
template <class Property>
void for_all_seeds(Property property) {
  EXPECT_TRUE(rc::check([&] {
    Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
    property(random, *rc::gen::resize(100, rc::gen::inRange(0, 8)));
  }));
}

TEST(Agreement, ProgramMatchesWalkOnEveryTarget) {
  on_every_simd_target([] {
    for_all_seeds([](Random& random, int depth) {
      const int max_rows = 1 + static_cast<int>(random.below(280));
      const Tree tree = awkward_tree(random, depth);
      const Program program = compile(tree, every_op());
      Evaluator evaluator(program, max_rows);
      for (const int rows : {static_cast<int>(random.below(max_rows)), max_rows}) {
        const Columns columns = awkward_columns(random, rows);
        const float* values = evaluator.run(columns, rows);
        RC_ASSERT(reinterpret_cast<std::uintptr_t>(values) % 64 == 0U);
        RC_ASSERT(disagreement(values, tree, columns, rows) == std::string());
      }
    });
  });
}

TEST(Agreement, SimplifyingKeepsEveryBit) {
  for_all_seeds([](Random& random, int depth) {
    const Columns columns = awkward_columns(random, 32);
    for (int i = 0; i < 20; ++i) {
      const Tree tree = awkward_tree(random, depth);
      const Program program = compile(tree, every_op());
      Evaluator evaluator(program, 32);
      RC_ASSERT(disagreement(evaluator.run(columns, 32), tree, columns, 32) == std::string());
    }
  });
}

/// Puts the exports into one file, each with its number appended to the names that it defines.
std::string join_exports(const std::vector<Tree>& trees, const ScratchFolder& folder) {
  std::ofstream(folder / "champion.h") << '\n';
  std::string joined;
  for (std::size_t i = 0; i < trees.size(); ++i) {
    const CSource code = to_c(trees[i], every_op(), "");
    std::string text = code.header + code.source;
    for (const std::string prefix : {"champion_", "CHAMPION_"}) {
      for (auto at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at + 1)) {
        text.insert(at + prefix.size(), std::to_string(i));
      }
    }
    joined += text;
  }
  return joined;
}

TEST(Agreement, ExportedCMatchesWalkEvenWhereTheCompilerMayFuse) {
  Random random(1);
  std::vector<Tree> trees;
  for (const char* text :
       {"-0", "3e38*3e38", "Minus(X, 3e38*3e38)", "Plus(X, 0*MultERC(3e38, 3e38))"}) {
    trees.push_back(parse(text, every_op(), "f"));
  }
  for (int i = 0; i < 80; ++i) trees.push_back(awkward_tree(random, 1 + i % 6));

  const ScratchFolder folder;
  std::ofstream(folder / "all.c") << join_exports(trees, folder);
  const std::string command = fmt::format(
      "cd '{}' && cc -std=gnu99 -O2 -march=native -Wall -Wextra -pedantic -Werror -fPIC -shared "
      "-o all.so all.c -lm",
      folder.path().string());
  ASSERT_EQ(std::system(command.c_str()), 0);
  const std::shared_ptr<void> library(dlopen((folder / "all.so").c_str(), RTLD_NOW), dlclose);

  const Columns columns = awkward_columns(random, 200);
  for (std::size_t i = 0; i < trees.size(); ++i) {
    const auto symbol = [&](std::string_view name) {
      return dlsym(library.get(), fmt::format("champion_{}{}", i, name).c_str());
    };
    NativeCode code{reinterpret_cast<float (*)(const float*)>(symbol("evaluate")), {}, library};
    for (auto* name = static_cast<const char**>(symbol("input_names")); *name != nullptr; ++name) {
      code.inputs.push_back(*std::ranges::find(every_op().features(), *name, &Feature::name));
    }
    // Called directly: an Evaluator would hide a NaN that is not the canonical one.
    std::vector<float> values;
    for (int row = 0; row < 200; ++row) {
      std::vector<float> inputs;
      inputs.reserve(code.inputs.size());
      for (const Feature& input : code.inputs) inputs.push_back(columns.value(input, row));
      values.push_back(code.evaluate(inputs.data()));
    }
    EXPECT_EQ(disagreement(values.data(), trees[i], columns, 200), "");
  }
}

TEST(Text, ParsesBackExactly) {
  for_all_seeds([](Random& random, int depth) {
    const Tree tree = awkward_tree(random, depth);
    RC_ASSERT(reread(tree) == tree);
  });
}

TEST(Infix, CopesWithAnyTree) {
  for_all_seeds([](Random& random, int depth) {
    const std::string text = to_infix(awkward_tree(random, depth), every_op());
    RC_ASSERT(!text.empty());
    RC_ASSERT(std::ranges::count(text, '(') == std::ranges::count(text, ')'));
    RC_ASSERT(std::ranges::count(text, '?') == std::ranges::count(text, ':'));
  });
}

TEST(Breeding, KeepsTypesAndLimits) {
  for_all_seeds([](Random& random, int depth) {
    BreedingSettings settings{.mutation = 0.7, .insertion = 0.3, .shrinking = 0.2};
    settings.crossover_kind = static_cast<CrossoverKind>(random.below(3));
    settings.max_size = 1 + static_cast<int>(random.below(60));
    settings.max_depth = settings.max_initial_depth = depth;
    settings.min_initial_depth = depth / 2;
    std::vector<Genome> population = ramped_population(every_op(), settings, 7, 2, random.fork());
    for (int generation = 0; generation < 4; ++generation) {
      std::vector<double> fitness;
      for (const Genome& genome : population) {
        RC_ASSERT(genome.size() == 2U);
        for (const Tree& tree : genome) {
          RC_ASSERT(tree.depth() <= depth && tree.size() <= settings.max_size);
          // The parser checks types, and that numbers are finite.
          RC_ASSERT(reread(tree) == tree);
        }
        fitness.push_back(genome[0].size());
      }
      const auto offspring = breed(every_op(), settings, population, fitness, 7, random.fork());
      std::ranges::transform(offspring, population.begin(), &Offspring::genome);
    }
  });
}

}  // namespace
}  // namespace evomcts::gp
