#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "evolution/method/method.hpp"
#include "gp/breeding/breeding.hpp"

namespace evomcts {

/// What remains of a generation.
struct Generation {
  /// The fittest individual and its place: together, the hall of fame.
  gp::Genome best;
  int best_index = 0;
  /// Where each individual came from; empty for the first generation.
  std::vector<gp::Birth> births;
  /// One JSON object.
  std::string statistics;
};

struct Lessons;

/// All that a run needs to go on. Random streams are derived from the seed, so none is stored.
struct RunState {
  std::vector<Generation> history;
  /// The last generation, evaluated.
  std::vector<gp::Genome> population;
  std::vector<double> fitness;
  std::optional<Finale> finale;
  /// Kept between generations, but not stored: the history gives the same lessons again.
  std::shared_ptr<Lessons> lessons;

  [[nodiscard]] int generation() const { return static_cast<int>(history.size()); }
  /// Until the finale, the last generation's best. Needs a generation.
  [[nodiscard]] int champion_generation() const {
    return finale ? finale->generation : generation();
  }
  [[nodiscard]] const gp::Genome& champion() const {
    return history.at(champion_generation() - 1).best;
  }
};

/// A hash of the population and its fitness, as 16 hexadecimal digits.
std::string fingerprint(const RunState& state, const gp::PrimitiveSet& primitives);

}  // namespace evomcts
