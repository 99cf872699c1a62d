#include "gp/breeding/breeding.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "base/error.hpp"
#include "gp/breeding/operators.hpp"
#include "gp/breeding/selection.hpp"

namespace evomcts::gp {
namespace {

/// Blames the key that the user set, since the other may only be a default.
void require_order(const Options& options, std::string_view low_key, int low,
                   std::string_view high_key, int high) {
  if (low <= high) return;
  if (options.given(low_key)) {
    options.refuse(low_key, fmt::format("must be at most {} ({}), not {}", high_key, high, low));
  }
  options.refuse(high_key, fmt::format("must be at least {} ({}), not {}", low_key, low, high));
}

Tree initial_tree(const PrimitiveSet& set, const BreedingSettings& settings, int step,
                  Random random) {
  const Growth growth = step % 2 == 0 ? Growth::Full : Growth::GrowFromFunction;
  const int depths = settings.max_initial_depth - settings.min_initial_depth + 1;
  // A set with few terminals may have no tree as shallow as the ramp asks for.
  for (int depth = settings.min_initial_depth + step / 2 % depths;
       depth <= settings.max_initial_depth; ++depth) {
    auto tree = random_tree(set, kFloat, growth, {depth, settings.max_size}, random);
    if (tree) return std::move(*tree);
  }
  throw InputError(fmt::format("no tree of type '{}' fits max_initial_depth {} and max_size {}",
                               set.name_of(kFloat), settings.max_initial_depth, settings.max_size));
}

/// Algorithm 1, or one of its halves alone.
void cross(Offspring& first, Offspring& second, const BreedingSettings& settings,
           std::span<const double> fitness, Random& random) {
  const bool second_is_fitter = fitter(fitness[second.birth.parent], fitness[first.birth.parent]);
  const bool two_way = settings.crossover_kind == CrossoverKind::TwoWay ||
                       (settings.crossover_kind == CrossoverKind::Selective && second_is_fitter);
  Offspring& donor = second_is_fitter ? second : first;
  Offspring& receiver = second_is_fitter ? first : second;

  const std::uint32_t which = random.below(receiver.genome.size());
  const Tree& taking = receiver.genome[which];
  const Tree& giving = donor.genome[which];
  const CrossoverPoints points = draw_crossover_points(taking, giving, random);
  Tree received = taking.with_subtree(points.first, giving.subtree(points.second));

  const auto adopt = [&](Offspring& child, Tree tree, const Offspring& other) {
    if (!settings.limits().allow(tree)) return;
    child.genome[which] = std::move(tree);
    child.birth.donor = other.birth.parent;
    child.birth.crossover = two_way ? Crossover::TwoWay : Crossover::OneWay;
  };
  if (two_way) {
    adopt(donor, giving.with_subtree(points.second, taking.subtree(points.first)), receiver);
  }
  adopt(receiver, std::move(received), donor);
}

Mutation draw_mutation(const BreedingSettings& settings, bool at_float, Random& random) {
  // Without these two nothing is drawn for them, as in the paper's runs.
  if (settings.insertion + settings.shrinking > 0) {
    const double ticket = random.uniform();
    if (ticket < settings.insertion) return Mutation::Insertion;
    if (ticket < settings.insertion + settings.shrinking) return Mutation::Shrinking;
  }
  return at_float && random.chance(settings.local_mutation) ? Mutation::Factor : Mutation::Subtree;
}

void mutate(Offspring& child, const PrimitiveSet& set, const BreedingSettings& settings,
            Random& random) {
  Tree& tree = child.genome[random.below(child.genome.size())];
  const auto at = static_cast<int>(random.below(tree.size()));
  const Mutation kind = draw_mutation(settings, set.is_float(tree[at].type), random);
  auto mutant = [&] {
    switch (kind) {
      case Mutation::Factor: return mutate_factor(tree, at, random);
      case Mutation::Insertion:
        return mutate_by_insertion(tree, at, set, settings.mutation_depth, random);
      case Mutation::Shrinking: return mutate_by_shrinking(tree, at, random);
      default: return mutate_subtree(tree, at, set, settings.mutation_depth, random);
    }
  }();
  if (!mutant || !settings.limits().allow(*mutant)) return;
  tree = std::move(*mutant);
  child.birth.mutation = kind;
}

}  // namespace

void BreedingSettings::read(Options options) {
  constexpr int kLargestTournament = 1'000'000;
  options.read("crossover", crossover, 0, 1, "the chance that a pair of parents is crossed");
  options.read("crossover_kind", crossover_kind, {"selective", "one-way", "two-way"},
               "one-way: the fitter gives a subtree; two-way: they swap; selective: a mix");
  options.read("mutation", mutation, 0, 1, "the chance that an offspring is mutated");
  options.read("local_mutation", local_mutation, 0, 1,
               "the chance that a mutation at a float node changes only its factor");
  options.read("insertion", insertion, 0, 1,
               "the share of mutations that put a new function above a node");
  options.read("shrinking", shrinking, 0, 1,
               "the share of mutations that put an argument in its function's place");
  if (insertion + shrinking > 1)
    options.refuse("shrinking", "and insertion must not exceed 1 together");
  options.read("tournament_size", tournament_size, 1, kLargestTournament,
               "individuals in a selection tournament");
  options.read("tournament_winners", tournament_winners, 1, kLargestTournament,
               "parents that a selection tournament gives");
  options.read("max_depth", max_depth, 0, kMaxDepth, "the depth limit; a lone leaf has depth 0");
  options.read("max_size", max_size, 1, kMaxSize, "the most nodes in a tree");
  options.read("min_initial_depth", min_initial_depth, 0, kMaxDepth,
               "where the first population's ramp of depths begins");
  options.read("max_initial_depth", max_initial_depth, 0, kMaxDepth,
               "where the first population's ramp of depths ends");
  options.read("mutation_depth", mutation_depth, 0, kMaxDepth,
               "the greatest depth of a subtree that mutation grows");

  require_order(options, "tournament_winners", tournament_winners, "tournament_size",
                tournament_size);
  require_order(options, "min_initial_depth", min_initial_depth, "max_initial_depth",
                max_initial_depth);
  require_order(options, "max_initial_depth", max_initial_depth, "max_depth", max_depth);
}

std::vector<Genome> ramped_population(const PrimitiveSet& set, const BreedingSettings& settings,
                                      int size, int trees, Random random) {
  std::vector<Genome> population(size);
  for (int i = 0; i < size; ++i) {
    for (int tree = 0; tree < trees; ++tree) {
      population[i].push_back(initial_tree(set, settings, i, random.at(i).at(tree)));
    }
  }
  return population;
}

std::vector<Offspring> breed(const PrimitiveSet& set, const BreedingSettings& settings,
                             std::span<const Genome> population, std::span<const double> fitness,
                             int count, Random random) {
  if (population.size() != fitness.size()) {
    throw std::invalid_argument("breeding needs one fitness for each genome");
  }
  std::vector<int> parents = select_by_tournament(
      fitness, settings.tournament_size, settings.tournament_winners, count, random.at("select"));
  // The winners of one tournament are neighbours, best first.
  random.at("pair").shuffle(parents);

  std::vector<Offspring> offspring;
  offspring.reserve(count);
  for (const int parent : parents) offspring.push_back({population[parent], {.parent = parent}});

  for (int i = 0; i + 1 < count; i += 2) {
    Random stream = random.at("cross").at(i / 2);
    if (!stream.chance(settings.crossover)) continue;
    cross(offspring[i], offspring[i + 1], settings, fitness, stream);
  }
  for (int i = 0; i < count; ++i) {
    Random stream = random.at("mutate").at(i);
    if (stream.chance(settings.mutation)) mutate(offspring[i], set, settings, stream);
  }
  return offspring;
}

}  // namespace evomcts::gp
