#include "evolution/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arena/catalogue/c_games.hpp"
#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/toml.hpp"
#include "evolution/checkpoint.pb.h"
#include "evolution/learning_checkpoint.hpp"
#include "evolution/migration.hpp"
#include "gp/text/text.hpp"

namespace evomcts {
namespace {

void store(const gp::Genome& genome, const gp::PrimitiveSet& primitives, stored::Genome& out) {
  for (const gp::Tree& tree : genome) out.add_trees(gp::to_text(tree, primitives));
}

void store(const Generation& generation, const gp::PrimitiveSet& primitives,
           stored::Generation& out) {
  store(generation.best, primitives, *out.mutable_best());
  out.set_best_index(generation.best_index);
  out.set_statistics(generation.statistics);
  for (const gp::Birth& birth : generation.births) {
    out.add_parents(birth.parent);
    out.add_donors(birth.donor);
    out.add_crossovers(static_cast<unsigned>(birth.crossover));
    out.add_mutations(static_cast<unsigned>(birth.mutation));
  }
}

void store(const Finale& finale, stored::Finale& out) {
  const Tally& tally = finale.benchmark;
  out.set_generation(finale.generation);
  out.set_champion_seconds(finale.seconds_a_move[0]);
  out.set_opponent_seconds(finale.seconds_a_move[1]);
  out.set_wins(tally.wins);
  out.set_draws(tally.draws);
  out.set_losses(tally.losses);
  out.mutable_pairs()->Assign(tally.pairs.begin(), tally.pairs.end());
  out.mutable_singles()->Assign(tally.singles.begin(), tally.singles.end());
  for (const auto& [rotation, count] : tally.rotations) {
    stored::Rotation& kept = *out.add_rotations();
    kept.set_count(count);
    kept.set_games(rotation.games);
    kept.set_own(rotation.own);
    kept.set_other(rotation.other);
    kept.set_fair(rotation.fair);
  }
}

gp::Genome load(const stored::Genome& in, const gp::PrimitiveSet& primitives) {
  expect_whole(in.trees_size() == 1, "an individual must have one tree");
  return {gp::parse(in.trees(0), primitives, "a stored tree")};
}

Generation load(const stored::Generation& in, const Experiment& experiment, bool is_first) {
  Generation generation{
      load(in.best(), experiment.primitives()), in.best_index(), {}, in.statistics()};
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

Finale load(const stored::Finale& in, int generations) {
  Finale finale{in.generation(),
                {in.wins(), in.draws(), in.losses()},
                {in.champion_seconds(), in.opponent_seconds()}};
  Tally& tally = finale.benchmark;
  expect_whole(in.generation() >= 1 && in.generation() <= generations &&
                   in.pairs_size() == std::ssize(tally.pairs) &&
                   in.singles_size() == std::ssize(tally.singles),
               "its finale does not fit it");
  for (const int count : {in.wins(), in.draws(), in.losses()}) {
    expect_whole(count >= 0 && count <= 1'000'000, "its finale has impossible counts");
  }
  std::ranges::copy(in.pairs(), tally.pairs.begin());
  std::ranges::copy(in.singles(), tally.singles.begin());
  for (const stored::Rotation& kept : in.rotations()) {
    const auto fits = [&](double sum) { return sum >= 0 && sum <= kept.games(); };
    expect_whole(kept.count() > 0 && kept.games() > 0 && fits(kept.own()) && fits(kept.other()) &&
                     fits(kept.fair()),
                 "its finale has impossible results");
    tally.rotations[{kept.games(), kept.own(), kept.other(), kept.fair()}] = kept.count();
  }
  return finale;
}

stored::Envelope open(std::string_view bytes) {
  stored::Envelope envelope;
  expect_whole(envelope.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) &&
                   envelope.version() > 0,
               "it is cut short, or is no checkpoint");
  return envelope;
}

stored::Run unwrap(const stored::Envelope& envelope) {
  stored::Run run;
  expect_whole(hash(envelope.run()) == envelope.checksum() && run.ParseFromString(envelope.run()),
               "its checksum is wrong");
  return run;
}

RunGame game_of(const stored::Run& run, const std::vector<Setting>& config,
                const Catalogue& catalogue, Purpose purpose) {
  const auto game = std::ranges::find(config, "game", &Setting::key);
  if (game == config.end()) throw InputError("its config names none");
  if (run.has_game()) return RunGame::load(run.game(), game->text, purpose);
  if (game_path(catalogue, game->text)) throw InputError(game->text, "was not kept");
  return {make_game(catalogue, game->text)};
}

Experiment experiment_of(const stored::Run& run, unsigned version, std::vector<Setting> config,
                         const RunGame& game, const Catalogue& catalogue, Purpose purpose) {
  FormulaFiles files;
  for (const stored::FormulaFile& file : run.files()) files[file.path()] = file.text();
  Experiment experiment(config, catalogue, files, game, purpose);
  if (version > 1 || purpose != Purpose::Playing) return experiment;
  const std::vector<Setting> changes = settings_for_format_1(experiment);
  if (changes.empty()) return experiment;
  config.insert(config.end(), changes.begin(), changes.end());
  return {std::move(config), catalogue, std::move(files), game, purpose};
}

RunState learning_state(const stored::Run& run, const Experiment& experiment) {
  RunState state;
  for (const auto& generation : run.history())
    state.history.push_back({{}, 0, {}, generation.statistics()});
  expect_whole(run.has_learnt() != state.history.empty(), "its value does not fit its history");
  if (run.has_finale()) state.finale = load(run.finale(), state.generation());
  if (!run.has_learnt()) return state;

  Learnt learnt = load(run.learnt(), experiment.domain().start->description());
  expect_whole(!state.finale || (learnt.outcome && state.finale->generation == state.generation()),
               "its finale does not fit it");
  if (state.finale) learnt.outcome->verdict = state.finale->benchmark;
  state.history.back().best = learnt.genome(experiment.primitives());
  state.learnt = std::make_shared<Learnt>(std::move(learnt));
  return state;
}

Checkpoint load(const stored::Run& run, Experiment experiment) {
  Checkpoint checkpoint{std::move(experiment), {}};
  if (checkpoint.experiment.plan) {
    checkpoint.state = learning_state(run, checkpoint.experiment);
    return checkpoint;
  }
  const gp::PrimitiveSet& primitives = checkpoint.experiment.primitives();
  RunState& state = checkpoint.state;
  for (const auto& generation : run.history()) {
    state.history.push_back(load(generation, checkpoint.experiment, state.history.empty()));
  }
  for (const auto& genome : run.population()) state.population.push_back(load(genome, primitives));
  state.fitness.assign(run.fitness().begin(), run.fitness().end());
  if (run.has_finale()) state.finale = load(run.finale(), state.generation());

  const int size = state.history.empty() ? 0 : checkpoint.experiment.population;
  expect_whole(std::ssize(state.population) == size && std::ssize(state.fitness) == size,
               "its population does not fit its config");
  return checkpoint;
}

}  // namespace

void expect_whole(bool condition, std::string_view fault) {
  if (!condition) throw InputError(fmt::format("the checkpoint is damaged: {}", fault));
}

std::string encode(const Checkpoint& checkpoint) {
  const auto& [experiment, state] = checkpoint;
  const gp::PrimitiveSet& primitives = experiment.primitives();
  stored::Run run;
  run.set_config(experiment.resolved());
  if (experiment.run_game().is_kept()) experiment.run_game().store(*run.mutable_game());
  for (const auto& [path, text] : experiment.files()) {
    stored::FormulaFile& file = *run.add_files();
    file.set_path(path);
    file.set_text(text);
  }
  for (const Generation& generation : state.history) {
    if (state.learnt) {
      run.add_history()->set_statistics(generation.statistics);
    } else {
      store(generation, primitives, *run.add_history());
    }
  }
  if (state.learnt) store(*state.learnt, *run.mutable_learnt());
  for (const gp::Genome& genome : state.population)
    store(genome, primitives, *run.add_population());
  run.mutable_fitness()->Assign(state.fitness.begin(), state.fitness.end());
  if (state.finale) store(*state.finale, *run.mutable_finale());

  stored::Envelope envelope;
  envelope.set_version(kCheckpointVersion);
  envelope.set_run(run.SerializeAsString());
  envelope.set_checksum(hash(envelope.run()));
  return envelope.SerializeAsString();
}

Checkpoint decode(std::string_view bytes, const Catalogue& catalogue, const std::string& place,
                  Purpose purpose) {
  const stored::Envelope envelope = at_place(place, [&] { return open(bytes); });
  if (envelope.version() > kCheckpointVersion) {
    throw LaterFormat(place,
                      fmt::format("has format version {}, and this evomcts reads only up to {}",
                                  envelope.version(), kCheckpointVersion));
  }
  const stored::Run run = at_place(place, [&] { return unwrap(envelope); });
  const std::vector<Setting> config =
      at_place(place, [&] { return parse_toml(run.config(), "its config"); });
  RunGame game;
  try {
    game = game_of(run, config, catalogue, purpose);
  } catch (const InputError& error) {
    throw CannotOpen(
        place, fmt::format("is whole, but this program cannot play its game: {}", error.what()));
  }
  return at_place(place, [&] {
    return load(run, experiment_of(run, envelope.version(), config, game, catalogue, purpose));
  });
}

}  // namespace evomcts
