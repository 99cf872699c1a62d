// gp/ on its own, with no game: finds a pendulum's period from its length and gravity.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <evomcts/gp.hpp>

namespace {

using namespace evomcts;
constexpr int kRows = 64;

gp::PrimitiveSet language() {
  using gp::Op;
  using gp::Primitive;
  return gp::PrimitiveSet(
      {Primitive::of(Op::Plus), Primitive::of(Op::Times), Primitive::of(Op::Div),
       Primitive::of(Op::Sqrt), Primitive::fixed("Pi", std::numbers::pi_v<float>),
       Primitive::fixed("Two", 2)},
      {Feature::number("Length", "in metres", 0), Feature::number("Gravity", "in m/s^2", 1)});
}

struct Measurements {
  Measurements(Slots slots, Random random) : columns(slots, kRows) {
    for (int row = 0; row < kRows; ++row) {
      const double length = columns.numbers(0)[row] = random.uniform(0.1, 10);
      const double gravity = columns.numbers(1)[row] = random.uniform(1, 25);
      periods.push_back(2 * std::numbers::pi * std::sqrt(length / gravity));
    }
  }

  /// The mean relative error; infinite for a formula that gives NaN.
  [[nodiscard]] double error(const gp::Program& program) const {
    gp::Evaluator evaluator(program, kRows);
    const float* values = evaluator.run(columns, kRows);
    double sum = 0;
    for (int row = 0; row < kRows; ++row) sum += std::abs(values[row] / periods[row] - 1);
    return std::isnan(sum) ? INFINITY : sum / kRows;
  }

  Columns columns;
  std::vector<double> periods;
};

}  // namespace

int main() {
  constexpr int kPopulation = 2000;
  constexpr int kGenerations = 30;
  const gp::PrimitiveSet set = language();
  const Random random(1);
  const Measurements training(set.slots(), random.at("training"));
  const gp::BreedingSettings settings{
      .mutation = 0.4, .local_mutation = 0, .tournament_size = 4, .max_initial_depth = 4};

  std::vector<gp::Genome> population = gp::ramped_population(set, settings, kPopulation, 1, random);
  std::vector<double> fitness(kPopulation);
  for (int generation = 1;; ++generation) {
    std::ranges::transform(population, fitness.begin(), [&](const gp::Genome& genome) {
      return -training.error(gp::compile(genome[0], set)) - 0.001 * genome[0].size();
    });
    if (generation == kGenerations) break;
    std::ranges::transform(
        gp::breed(set, settings, population, fitness, kPopulation, random.at(generation)),
        population.begin(), &gp::Offspring::genome);
  }

  const gp::Tree& best = population[std::ranges::max_element(fitness) - fitness.begin()][0];
  const double error = Measurements(set.slots(), random.at("fresh")).error(gp::compile(best, set));
  fmt::print("period = {}\nerror on fresh measurements: {:.2f}%\n", gp::to_infix(best, set),
             100 * error);
}
