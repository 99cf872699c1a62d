#include "evolution/coplay/teacher.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/math.hpp"

namespace evomcts {
namespace {

void add_position(const Position& position, std::span<const Appraisal> opinion,
                  gp::Examples& examples) {
  const auto rows = static_cast<int>(opinion.size());
  std::vector<Move> moves(rows);
  std::ranges::transform(opinion, moves.begin(), &Appraisal::move);
  Columns seen(examples.columns.slots(), rows);
  const std::size_t first = examples.signs.size();
  examples.signs.resize(first + rows);
  position.observe_moves(moves, seen, &examples.signs[first]);
  for (int slot = 0; slot < kMaxSlots; ++slot) {
    if (seen.slots().has_number(slot))
      std::copy_n(seen.numbers(slot), rows, examples.columns.numbers(slot) + first);
    if (seen.slots().has_plane(slot))
      std::copy_n(seen.plane(slot), rows, examples.columns.plane(slot) + first);
  }
  for (const Appraisal& move : opinion) examples.targets.push_back(portable::log(move.visits));
  examples.ends.push_back(static_cast<int>(first) + rows);
}

bool tells_something(const Opinion& opinion) {
  return std::ranges::any_of(opinion.moves, [&](const Appraisal& move) {
    return move.value != opinion.moves.front().value;
  });
}

void prepare(gp::Regression& regression, std::span<const gp::Genome> genomes, bool for_tuning) {
  std::vector<gp::Tree> trees;
  trees.reserve(genomes.size());
  for (const gp::Genome& genome : genomes) trees.push_back(gp::tree_for(gp::Role::Policy, genome));
  regression.prepare(trees, for_tuning, [](std::size_t count, const auto& job) {
    tbb::parallel_for(std::size_t{0}, count, job);
  });
}

}  // namespace

int lessons_generation(const TeacherSettings& teacher, int generations) {
  return generations - generations % teacher.period;
}

Lessons give_lessons(const Experiment& experiment, std::span<const Generation> history,
                     const Control& control) {
  const auto teacher = experiment.teaching_player(history.empty() ? nullptr : &history.back().best);
  const Random random = Random(experiment.seed).at("teacher").at(history.size());
  std::vector<Fixture> fixtures;
  for (int game = 0; game < experiment.teacher.games; ++game)
    add_rotations(fixtures, experiment.domain().start->players(), 0, 0, 1, random.at(game));
  std::vector<GameRecord> games =
      play_games(experiment.domain(), std::array<const Player*, 1>{teacher.get()}, fixtures,
                 {experiment.opening, 0, true, {}}, control);

  int rows = 0;
  for (GameRecord& game : games) {
    std::erase_if(game.opinions, std::not_fn(tells_something));
    for (const Opinion& opinion : game.opinions) rows += std::ssize(opinion.moves);
  }
  gp::Examples examples{Columns(experiment.primitives().slots(), rows), {}, {}, {}};
  Effort effort;
  for (const GameRecord& game : games) {
    const std::unique_ptr<Position> position = experiment.domain().start->clone();
    int ply = 0;
    for (const Opinion& opinion : game.opinions) {
      while (ply < opinion.ply) position->play(game.moves[ply++]);
      const auto veiled = position->seen_by_mover();
      add_position(veiled ? *veiled : *position, opinion.moves, examples);
    }
    effort += game.total_effort();
  }
  return {static_cast<int>(history.size()), {std::move(examples), experiment.primitives()}, effort};
}

std::vector<double> tune_and_score(const Experiment& experiment, Lessons& lessons,
                                   std::span<gp::Genome> population, const std::stop_token& stop) {
  gp::Regression& regression = lessons.regression;
  std::vector<double> points;
  for (std::size_t i = 0; i < population.size(); ++i) {
    throw_if_stopped(stop);
    // So few that the regression remembers all of their terms.
    constexpr std::size_t kTogether = 8;
    if (i % kTogether == 0) {
      prepare(regression, population.subspan(i, std::min(kTogether, population.size() - i)),
              experiment.teacher.tune);
    }
    gp::Tree& tree = gp::tree_for(gp::Role::Policy, population[i]);
    gp::Regression::Fit fit =
        experiment.teacher.tune ? regression.tuned(tree) : regression.scaled(tree);
    if (!experiment.breeding.limits().allow(fit.tree)) fit = regression.scaled(tree);
    tree = std::move(fit.tree);
    points.push_back(experiment.teacher.points * fit.explained);
  }
  return points;
}

}  // namespace evomcts
