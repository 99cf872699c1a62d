#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/stats/tally.hpp"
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

/// The end of a run.
struct Finale {
  /// Whose best is the champion, counting from 1.
  int generation = 0;
  /// From games that took no part in the choice; empty if benchmarks are off.
  Tally benchmark;
  /// The CPU time that the champion and its opponent took in them; 0 if it is not known.
  std::array<double, 2> seconds_a_move{};
};

struct Learnt;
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
  /// In place of the population, once a run that learns by self-play has a generation.
  std::shared_ptr<const Learnt> learnt{};

  [[nodiscard]] int generation() const { return static_cast<int>(history.size()); }
  /// Until the finale, the last generation's best. Needs a generation.
  [[nodiscard]] int champion_generation() const {
    return finale ? finale->generation : generation();
  }
  [[nodiscard]] const gp::Genome& champion() const {
    return history.at(champion_generation() - 1).best;
  }
};

/// A hash of the population and its fitness, or of what was learnt, as 16 hexadecimal digits.
std::string fingerprint(const RunState& state, const gp::PrimitiveSet& primitives);

}  // namespace evomcts
