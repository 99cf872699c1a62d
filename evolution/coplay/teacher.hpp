#pragma once

#include <span>

#include "arena/runner.hpp"
#include "evolution/coplay/experiment.hpp"
#include "evolution/coplay/state.hpp"
#include "gp/breeding/regression.hpp"

// Fitness from agreement with a search. All individuals are held against the same positions, so
// their order is free of luck, and judging one costs less than one game.
namespace evomcts {

/// The moves in the teacher's games, each with the logarithm of its visits as the target.
struct Lessons {
  /// The generations that there were when it played.
  int generation = 0;
  gp::Regression regression;
  Effort effort;
};

/// How many generations came before the lessons for the one after these.
int lessons_generation(const TeacherSettings& teacher, int generations);

/// Plays the teacher's games, with the last generation's fittest as its formula.
Lessons give_lessons(const Experiment& experiment, std::span<const Generation> history,
                     const Control& control);

/// Rewrites each individual's policy with its best factors, if the teacher tunes, and returns the
/// fitness that each then earns: how well it predicts which moves the teacher visited most.
std::vector<double> tune_and_score(const Experiment& experiment, Lessons& lessons,
                                   std::span<gp::Genome> population, const std::stop_token& stop);

/// Its name in release 1.
inline constexpr auto& examine = tune_and_score;

}  // namespace evomcts
