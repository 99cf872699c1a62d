#pragma once

#include "evolution/coplay/experiment.hpp"
#include "evolution/coplay/state.hpp"
#include "evolution/method/checkpoint.hpp"

// The papers' method: a population of policies is bred, and games give their fitness.
namespace evomcts {

/// All that a run of co-play consists of.
struct Checkpoint {
  Experiment experiment;
  RunState state;
};

/// Breeds the next population, or grows the first, and evaluates it.
void add_generation(const Experiment& experiment, RunState& state, const Control& control = {});

/// Holds the play-off among the generations' best, then benchmarks its winner on fresh games.
void add_finale(const Experiment& experiment, RunState& state, const Control& control = {});

/// How it was chosen and what it scored. This and the next need a generation.
std::string describe_champion(const Checkpoint& run);

/// Writes champion.c, champion.h, champion.txt, champion.dot and libchampion.so.
void export_champion(const Checkpoint& run, const std::filesystem::path& folder);

class CoPlay final : public Method, public Checkpoint {
 public:
  explicit CoPlay(Checkpoint run) : Checkpoint(std::move(run)) {}
  static std::unique_ptr<Method> load(const StoredRun& stored);

  [[nodiscard]] const RunConfig& config() const override { return experiment; }
  [[nodiscard]] int generation() const override { return state.generation(); }
  [[nodiscard]] const std::string& statistics(int generation) const override {
    return state.history[generation].statistics;
  }
  [[nodiscard]] const std::optional<Finale>& finale() const override { return state.finale; }
  void store(stored::Run& out) const override;

  void set_generations(int generations) override;
  void add_generation(const Control& control) override;
  void add_finale(const Control& control, const Sitting& sitting) override;

  [[nodiscard]] double work_in(int /*generation*/) const override { return 1; }
  [[nodiscard]] double work_in_finale() const override;
  [[nodiscard]] Forecast forecast() const override;

  [[nodiscard]] Overview overview() const override;
  [[nodiscard]] std::string describe_last_generation() const override;
  [[nodiscard]] ChampionFile champion() const override;
  [[nodiscard]] std::vector<std::string> match_words(const std::string& folder) const override {
    return {experiment.player_spec(folder), experiment.opponent_spec()};
  }
};

}  // namespace evomcts
