#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arena/players/players.hpp"
#include "evolution/method/config.hpp"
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

/// A config of co-play, checked and made ready to run. The defaults are Benbassat & Sipper's.
class Experiment : public RunConfig {
 public:
  /// Throws an InputError for any fault, before any work. `files` are as load_formula has them.
  Experiment(const std::vector<Setting>& settings, const Catalogue& catalogue,
             FormulaFiles files = {}, const std::optional<RunGame>& stored_game = {},
             Purpose purpose = Purpose::Playing);

  std::uint64_t seed = 1;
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

  /// The most games that one individual adds to a generation.
  [[nodiscard]] std::size_t games_each() const;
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

 private:
  void read_keys(Options options, const Catalogue& catalogue);
  void read_primitives(Options options);
  void read_search(Options options);
  void read_teacher(Options options);
  void read_opponents(const Options& options);
  void read_benchmark(Options options);
  /// Null if the run is only read.
  std::unique_ptr<Player> make_opponent(const std::string& spec, const std::string& place);
  /// With those of the search's options that are not left out.
  [[nodiscard]] std::string search_spec(
      PlayerSpec spec, std::initializer_list<std::string_view> left_out = {}) const;
  /// Null for the search without a formula.
  [[nodiscard]] std::unique_ptr<Player> search_with(const gp::Tree* tree) const;

  Purpose purpose_;
  std::shared_ptr<const gp::PrimitiveSet> primitives_;
  PlayerSettings search_settings_;
  std::shared_ptr<const Player> opponent_;
  const Preset* search_ = nullptr;
  std::vector<Option> search_options_;
};

}  // namespace evomcts
