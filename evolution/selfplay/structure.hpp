#pragma once

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/model.hpp"
#include "evolution/selfplay/variation.hpp"

namespace evomcts::learning {

/// What a term costs a search, by a model that is the same on every machine.
struct CostModel {
  /// As change_rates() gives them.
  std::vector<float> rates;
  /// Nanoseconds for a position apart from its value: making it, listing its moves, observing it.
  double position = 100;
  /// Those for the evolved programs.
  double programs = 0;

  /// Nanoseconds for each position.
  [[nodiscard]] double of(const value::Layout& layout, const value::FeatureSet& feature_set) const;
  /// With all of the model's terms.
  [[nodiscard]] double in_all(const Model& model) const;
};

struct StructureSettings {
  /// About how many table entries may be read to judge offspring.
  double lookups = 0;
  /// The share of the error that a term must explain if it doubles the time for a position.
  double cost_penalty = 0;
  /// In one term: no more than the positions at hand can teach.
  int most_weights = kMostInATerm;
};

struct Changes {
  int judged = 0;
  int dropped = 0;
  /// The operator behind each term that was taken in.
  std::vector<Variation> added;

  void operator+=(const Changes& later) {
    judged += later.judged;
    dropped += later.dropped;
    added.insert(added.end(), later.added.begin(), later.added.end());
  }
};

/// One generation of the value tree's structure. Its terms are the first parents of a few broods of
/// offspring. Each offspring is fitted to the model's errors on `known` batches, and its fitness is
/// what it explains of those on `fresh` ones, less its cost. The fittest join the tree, and terms
/// that no longer pay leave it. The model must not have been fitted to the fresh batches.
Changes evolve_structure(Model& model, std::span<const Minibatch> known,
                         std::span<const Minibatch> fresh, const CostModel& costs,
                         const StructureSettings& settings, Random random,
                         const Team& team = Team());

/// Adds layers until it has so many, or until they would take longer than all else in a position.
/// They learn too slowly to be judged as they join.
Changes add_layers(Model& model, int wanted, const CostModel& costs, Random random);

}  // namespace evomcts::learning
