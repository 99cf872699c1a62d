#pragma once

#include "arena/ranks/team.hpp"
#include "evolution/selfplay/programs/boards.hpp"

// The genetic programming of programs over sets of cells, for the value and for the policy alike.
namespace evomcts::learning {

/// It lasts from one generation of a run to the next. The fittest come first.
using Population = std::vector<gp::Tree>;

/// A line for each tree, and the reverse, which throws an InputError unless they fit the game.
std::string text_of(const Population& population, const GameDescription& game);
Population population_in(std::string_view text, gp::Type type, const GameDescription& game);

/// How programs come to a player. The last two are controls, which show what evolution is worth.
enum class ProgramChoice : std::uint8_t { Evolved, Random, None };

struct ProgramSettings {
  ProgramChoice choice = ProgramChoice::Evolved;
  /// For judging offspring, by the model of Boards::run().
  double nanoseconds = 0;
  /// The share of the error that a program must explain if it doubles the time for a position.
  double charge = 0;
};

/// What a program would do for the player.
struct Judgement {
  /// The share of the error that it explains, less what luck would.
  double gain = 0;
  /// The square of how many standard errors that is from none.
  double evidence = 0;
  /// A hash of its answers; 0 if they are the same in every position.
  std::uint64_t behaviour = 0;
  /// What it took to find this out.
  double nanoseconds = 0;
};

/// The positions that a program is judged on: a few, all that breeding may see, or others that it
/// has not seen.
enum class Trial : std::uint8_t { Quick, Full, Fresh };

/// The part of the player that programs are bred for.
class Client {
 public:
  virtual ~Client() = default;

  [[nodiscard]] virtual const Boards& boards() const = 0;
  /// Those that it has.
  [[nodiscard]] virtual std::vector<gp::Tree> programs() const = 0;
  /// Nanoseconds for a position, with those.
  [[nodiscard]] virtual double position_cost() const = 0;
  /// May be called from many threads.
  [[nodiscard]] virtual Judgement judge(const gp::Tree& tree, Trial trial) const = 0;
  /// The share of the error by which it would be worse off without one of its programs.
  [[nodiscard]] virtual double worth_of(int program) const = 0;
  [[nodiscard]] virtual bool has_room_for(const gp::Tree& tree) const = 0;
  /// After these two, only fresh trials are held, which judge on what is then left to explain.
  virtual void admit(const gp::Tree& tree) = 0;
  virtual void dismiss(int program) = 0;
};

struct ProgramChanges {
  int judged = 0;
  int admitted = 0;
  int dismissed = 0;
};

/// Breeds the population of trees of this type for as long as the settings allow, with Benbassat &
/// Sipper's operators. A tree's fitness is its gain less a charge for its time. The fittest that
/// hold up in a fresh trial join the client, and one that no longer pays leaves it.
void evolve_programs(Population& population, Client& client, const value::SetLanguage& language,
                     gp::Type type, const ProgramSettings& settings, Random random,
                     const Team& team, ProgramChanges& changes);

}  // namespace evomcts::learning
