#include <fmt/format.h>

#include "arena/players/mcts_player.hpp"
#include "evolution/coplay/coplay.hpp"
#include "evolution/method/checkpoint.pb.h"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

void store_genome(const gp::Genome& genome, const gp::PrimitiveSet& primitives,
                  stored::Genome& out) {
  for (const gp::Tree& tree : genome) out.add_trees(gp::to_text(tree, primitives));
}

void store_generation(const Generation& generation, const gp::PrimitiveSet& primitives,
                      stored::Generation& out) {
  store_genome(generation.best, primitives, *out.mutable_best());
  out.set_best_index(generation.best_index);
  out.set_statistics(generation.statistics);
  for (const gp::Birth& birth : generation.births) {
    out.add_parents(birth.parent);
    out.add_donors(birth.donor);
    out.add_crossovers(static_cast<unsigned>(birth.crossover));
    out.add_mutations(static_cast<unsigned>(birth.mutation));
  }
}

gp::Genome load_genome(const stored::Genome& in, const gp::PrimitiveSet& primitives) {
  expect_whole(in.trees_size() == 1, "an individual must have one tree");
  return {gp::parse(in.trees(0), primitives, "a stored tree")};
}

Generation load_generation(const stored::Generation& in, const Experiment& experiment,
                           bool is_first) {
  Generation generation{
      load_genome(in.best(), experiment.primitives()), in.best_index(), {}, in.statistics()};
  const auto is_place = [&](int place) { return place >= 0 && place < experiment.population; };
  const int count = is_first ? 0 : experiment.population;
  expect_whole(in.parents_size() == count && in.donors_size() == count &&
                   in.crossovers_size() == count && in.mutations_size() == count &&
                   is_place(in.best_index()),
               "its lineage has gaps");
  for (int i = 0; i < count; ++i) {
    expect_whole(is_place(in.parents(i)) && (in.donors(i) == -1 || is_place(in.donors(i))) &&
                     in.crossovers(i) <= static_cast<unsigned>(gp::Crossover::TwoWay) &&
                     in.mutations(i) <= static_cast<unsigned>(gp::Mutation::Shrinking),
                 "its lineage does not fit it");
    generation.births.push_back({in.parents(i), in.donors(i),
                                 static_cast<gp::Crossover>(in.crossovers(i)),
                                 static_cast<gp::Mutation>(in.mutations(i))});
  }
  return generation;
}

bool has_overlap(const Player& player) {
  const auto* search = dynamic_cast<const MctsPlayer*>(&player);
  return search != nullptr && search->settings().has_overlap();
}

/// The settings that make a run of format 1 go on as it began. There, some parts of a search
/// ignored the policy's order, which today they do only under `combine=false`.
std::vector<Setting> settings_for_format_1(const Experiment& experiment) {
  std::vector<Setting> settings;
  const auto keep_apart = [&](const std::string& key, const std::string& spec,
                              const Player& player) {
    if (has_overlap(player)) settings.push_back({key, with_setting(spec, "combine", "false"), key});
  };
  if (has_overlap(*experiment.player({gp::parse(kNoPolicy, experiment.primitives(), "")}))) {
    settings.push_back({"search.combine", "false", "search"});
  }
  if (experiment.teacher.games > 0) {
    keep_apart("teacher.player", experiment.teacher.player, *experiment.teaching_player(nullptr));
  }
  for (std::size_t i = 0; i < experiment.guides.size(); ++i) {
    const Guide& guide = experiment.guides[i];
    keep_apart(fmt::format("guides.{}.player", i + 1), guide.spec, *guide.player);
  }
  keep_apart("benchmark.opponent", experiment.benchmark.opponent, experiment.opponent());
  return settings;
}

Experiment experiment_of(const StoredRun& stored) {
  FormulaFiles files;
  for (const stored::FormulaFile& file : stored.fields->files()) files[file.path()] = file.text();
  Experiment experiment(stored.config, stored.catalogue, files, stored.game, stored.purpose);
  if (stored.version > 1 || stored.purpose != Purpose::Playing) return experiment;
  std::vector<Setting> config = settings_for_format_1(experiment);
  if (config.empty()) return experiment;
  config.insert(config.begin(), stored.config.begin(), stored.config.end());
  return {config, stored.catalogue, std::move(files), stored.game};
}

}  // namespace

void CoPlay::store(stored::Run& out) const {
  const gp::PrimitiveSet& primitives = experiment.primitives();
  for (const Generation& one : state.history) store_generation(one, primitives, *out.add_history());
  for (const gp::Genome& one : state.population)
    store_genome(one, primitives, *out.add_population());
  out.mutable_fitness()->Assign(state.fitness.begin(), state.fitness.end());
}

std::unique_ptr<Method> CoPlay::load(const StoredRun& stored) {
  const stored::Run& in = *stored.fields;
  Experiment experiment = experiment_of(stored);
  RunState state;
  for (const auto& generation : in.history())
    state.history.push_back(load_generation(generation, experiment, state.history.empty()));
  for (const auto& genome : in.population())
    state.population.push_back(load_genome(genome, experiment.primitives()));
  state.fitness.assign(in.fitness().begin(), in.fitness().end());
  state.finale = stored.finale;

  const int size = state.history.empty() ? 0 : experiment.population;
  expect_whole(std::ssize(state.population) == size && std::ssize(state.fitness) == size,
               "its population does not fit its config");
  return std::make_unique<CoPlay>(Checkpoint{std::move(experiment), std::move(state)});
}

}  // namespace evomcts
