#pragma once

#include <filesystem>

#include "arena/match.hpp"
#include "evolution/method/config.hpp"
#include "evolution/method/time_budget.hpp"

namespace evomcts {

namespace stored {
class Run;
}

/// The end of a run.
struct Finale {
  /// Whose best is the champion, counting from 1.
  int generation = 0;
  /// From games that took no part in the choice; empty if benchmarks are off.
  Tally benchmark;
  /// The CPU time that the champion and its opponent took in them; 0 if it is not known.
  std::array<double, 2> seconds_a_move{};

  static Finale of(int generation, const MatchResult& benchmark);
  /// Whether luck cannot explain the champion's lead, or no result could be better.
  [[nodiscard]] bool is_ahead() const;
  [[nodiscard]] std::string describe_score() const;
  /// That as a sentence, in which these words name the opponent and the terms.
  [[nodiscard]] std::string describe_against(std::string_view opponent) const;
  /// A sentence on those times, or nothing. They alone differ when a run is repeated.
  [[nodiscard]] std::string describe_timing() const;
};

/// A run in words.
struct Overview {
  /// The few settings that matter most.
  std::string settings;
  /// A hash of the state, as 16 hexadecimal digits.
  std::string fingerprint;
  /// The spec of the player that the champion is measured against.
  std::string baseline;
  // The rest is empty until there is a generation.
  /// How the champion was chosen and what it scored.
  std::string champion{};
  /// Its tree exactly, and a formula for people.
  std::string tree{};
  std::string readable{};
  /// Whether the run still improves; empty if it has not looked.
  std::string trend{};
};

struct ChampionFile {
  std::string text;
  /// The gist of its comments.
  std::string about;
};

/// One call of `evolve` or `resume`.
struct Sitting {
  TimeBudget time;
  /// Adds a line to the log.
  std::function<void(const std::string&)> say;
  /// Writes a checkpoint.
  std::function<void()> save;
};

/// A run in memory: one way of making a champion, with its settings and its state. Its steps change
/// the state only once they have succeeded. Its arguments count generations from 0.
class Method {
 public:
  /// Guesses at the wall time of the next generation and of the finale, in seconds.
  struct Forecast {
    double generation;
    double finale;
  };

  virtual ~Method() = default;

  [[nodiscard]] virtual const RunConfig& config() const = 0;
  /// How many are done.
  [[nodiscard]] virtual int generation() const = 0;
  /// One JSON object.
  [[nodiscard]] virtual const std::string& statistics(int generation) const = 0;
  [[nodiscard]] virtual const std::optional<Finale>& finale() const = 0;
  virtual void store(stored::Run& out) const = 0;
  /// Before each checkpoint, and on opening a run to resume it. What is too large for a checkpoint
  /// goes into this folder, and stays for as long as one of the `spares` before it may need it.
  virtual void keep_beside(const std::filesystem::path& /*folder*/, int /*spares*/) {}

  /// Before a sitting's first generation: measures what the config leaves open.
  virtual void prepare(const Sitting& /*sitting*/) {}
  /// With more than are done, the finale is dropped.
  virtual void set_generations(int generations) = 0;
  virtual void add_generation(const Control& control) = 0;
  virtual void add_finale(const Control& control, const Sitting& sitting) = 0;
  /// Before each generation. Says whether it has held a small finale, as a long run does at times.
  virtual bool review(const Control& /*control*/, const Sitting& /*sitting*/) { return false; }

  /// Whether more generations could not make its champion stronger.
  [[nodiscard]] virtual bool is_solved() const { return false; }

  /// The sizes of its parts, in any one unit.
  [[nodiscard]] virtual double work_in(int generation) const = 0;
  [[nodiscard]] virtual double work_in_finale() const = 0;
  /// Needs a generation.
  [[nodiscard]] virtual Forecast forecast() const = 0;
  /// Sizes the finale for the time if it can, and returns the seconds to set aside for it.
  virtual double plan_finale(const TimeBudget& /*time*/) { return forecast().finale; }

  [[nodiscard]] virtual Overview overview() const = 0;
  /// The gist of its statistics. This and champion() need a generation.
  [[nodiscard]] virtual std::string describe_last_generation() const = 0;
  [[nodiscard]] virtual ChampionFile champion() const = 0;
  /// The generation of a champion that later ones must play for its place, or else 0.
  [[nodiscard]] virtual int titleholder() const { return 0; }
  /// A weaker one that people can read, if the champion itself is too large for that.
  [[nodiscard]] virtual std::optional<ChampionFile> readable_champion() const { return {}; }
  /// The words after `match GAME` that try the champion of this folder against the baseline.
  [[nodiscard]] virtual std::vector<std::string> match_words(const std::string& folder) const = 0;

  /// The work in all generations before this one.
  [[nodiscard]] double work_before(int generation) const;

  /// Of the time that it was last given, until its last generation is done; otherwise 0.
  double seconds_left = 0;

 protected:
  /// For the next generation, at the pace of so many of the last.
  [[nodiscard]] double seconds_at_pace_of(int recent) const;
};

/// The wall time in a generation's statistics.
double seconds_of(const std::string& statistics);

/// For the head of a champion's file.
std::string as_comments(const std::string& text);

}  // namespace evomcts
