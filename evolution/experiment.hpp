#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arena/compatibility.hpp"
#include "evolution/run_game.hpp"
#include "evolution/selfplay/plan.hpp"
#include "gp/breeding/breeding.hpp"

namespace evomcts {

/// A fixed opponent of the population (Benbassat & Sipper, Algorithm 2).
struct Guide {
  std::string spec;
  int rounds = 1;
  int games = 10;
  double points = 1;
  /// An individual that trails the best by more than this sits the round out.
  double cutoff = std::numeric_limits<double>::infinity();
  /// All individuals get the same openings and random numbers, so that luck tells them apart less.
  bool same_streams = false;

  std::shared_ptr<const Player> player;
};

struct HallOfFameSettings {
  int games = 0;
  int size = 10;
  double points = 1;
};

/// A search whose opinions of the moves in its own games the formulas are to predict.
struct TeacherSettings {
  int games = 0;
  std::string player = "evo:playouts=400";
  int period = 20;
  double points = 100;
  bool tune = true;
};

struct BenchmarkSettings {
  int games = 1000;
  int generation_games = 100;
  int playoff_games = 0;
  std::string opponent;
};

/// A config, checked and made ready to run. The defaults are Benbassat & Sipper's.
class Experiment {
 public:
  /// Throws an InputError for any fault, before any work. `files` are as load_formula has them. A
  /// stored run brings its game, and otherwise the config's is made.
  Experiment(std::vector<Setting> settings, const Catalogue& catalogue, FormulaFiles files = {},
             std::optional<RunGame> stored_game = {}, Purpose purpose = Purpose::Playing);

  std::string game = "reversi";
  std::uint64_t seed = 1;
  int generations = 100;
  int population = 120;
  int coplay_games = 25;
  double coplay_points = 1;
  int elitism = 0;
  int opening = 0;
  double cost_points = 0;
  /// They take the first places of the first population.
  std::vector<gp::Genome> founders;
  std::vector<Guide> guides;
  HallOfFameSettings hall_of_fame;
  TeacherSettings teacher;
  gp::BreedingSettings breeding;
  BenchmarkSettings benchmark;
  /// For a run that learns by self-play, which a config asks for by `think`. Of the settings above
  /// it has only the first three, and it has none of the players below.
  std::optional<learning::Plan> plan;

  /// Sets the number of generations, and brings resolved() up to date with it and with the plan.
  void revise(int new_generations);

  /// The most games that one individual adds to a generation.
  [[nodiscard]] std::size_t games_each() const;
  [[nodiscard]] const Domain& domain() const { return run_game_.domain; }
  [[nodiscard]] const RunGame& run_game() const { return run_game_; }
  [[nodiscard]] const gp::PrimitiveSet& primitives() const { return *primitives_; }
  [[nodiscard]] std::unique_ptr<Player> player(const gp::Genome& genome) const;
  /// With this formula, or else with one that knows nothing.
  [[nodiscard]] std::unique_ptr<Player> teaching_player(const gp::Genome* genome) const;
  [[nodiscard]] const Player& opponent() const { return *opponent_; }

  /// The spec that plays like an individual of this run, with the formula at this path.
  [[nodiscard]] std::string player_spec(const std::string& from) const;
  [[nodiscard]] std::string opponent_spec() const;
  /// What a formula of this run takes along: its player, less the budget and any files.
  [[nodiscard]] std::string carried_spec() const;
  /// Every setting, as TOML.
  [[nodiscard]] const std::string& resolved() const { return resolved_; }
  /// The same for a run folder, where it names the folder's copy of a C game.
  [[nodiscard]] const std::string& folder_config() const { return folder_config_; }
  [[nodiscard]] const FormulaFiles& files() const { return files_; }

 private:
  void read_coplay(Options options, const Catalogue& catalogue);
  void read_primitives(Options options);
  void read_search(Options options);
  void read_teacher(Options options);
  void read_opponents(const Options& options);
  void read_benchmark(Options options);
  /// Null if the run is only read.
  std::unique_ptr<Player> make_opponent(const std::string& spec, const std::string& place);
  /// The name with those of the search's options that are not left out.
  [[nodiscard]] std::string search_spec(
      std::string name, std::initializer_list<std::string_view> left_out = {}) const;
  /// Null for the search without a formula.
  [[nodiscard]] std::unique_ptr<Player> search_with(const gp::Tree* tree) const;

  RunGame run_game_;
  Purpose purpose_;
  std::shared_ptr<const gp::PrimitiveSet> primitives_;
  PlayerMaker make_player_;
  std::shared_ptr<const Player> opponent_;
  const Preset* search_ = nullptr;
  std::vector<Option> search_options_;
  std::vector<Option> known_;
  std::string resolved_;
  std::string folder_config_;
  FormulaFiles files_;
};

}  // namespace evomcts
