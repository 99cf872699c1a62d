#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/options.hpp"
#include "base/random.hpp"
#include "gp/breeding/growth.hpp"
#include "gp/trees/tree.hpp"

namespace evomcts::gp {

enum class CrossoverKind : std::uint8_t { Selective, OneWay, TwoWay };

/// The defaults are Benbassat & Sipper's, where they give one.
struct BreedingSettings {
  double crossover = 0.8;
  CrossoverKind crossover_kind = CrossoverKind::Selective;
  double mutation = 0.2;
  double local_mutation = 0.5;
  double insertion = 0;
  double shrinking = 0;
  int tournament_size = 2;
  int tournament_winners = 1;
  int max_depth = 15;
  int max_size = 1000;
  int min_initial_depth = 2;
  int max_initial_depth = 6;
  int mutation_depth = 4;

  void read(Options options);

  [[nodiscard]] Limits limits() const { return {max_depth, max_size}; }
};

/// Ramped half-and-half: `size` genomes of `trees` trees each.
std::vector<Genome> ramped_population(const PrimitiveSet& set, const BreedingSettings& settings,
                                      int size, int trees, Random random);

enum class Crossover : std::uint8_t { None, OneWay, TwoWay };
enum class Mutation : std::uint8_t { None, Subtree, Factor, Insertion, Shrinking };

/// Records only what took effect: not an operator undone by a limit, nor giving a subtree away.
struct Birth {
  /// Places in the parents' population.
  int parent = 0;
  /// -1 if there is none.
  int donor = -1;
  Crossover crossover = Crossover::None;
  Mutation mutation = Mutation::None;

  bool operator==(const Birth&) const = default;
};

struct Offspring {
  Genome genome;
  Birth birth;

  bool operator==(const Offspring&) const = default;
};

/// Benbassat & Sipper's section VI.H: selection, then crossover in random pairs, then mutation.
/// Offspring 2i and 2i + 1 were a pair. All genomes have the same number of trees.
std::vector<Offspring> breed(const PrimitiveSet& set, const BreedingSettings& settings,
                             std::span<const Genome> population, std::span<const double> fitness,
                             int count, Random random);

}  // namespace evomcts::gp
