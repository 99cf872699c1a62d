#pragma once

#include <span>
#include <vector>

#include "evolution/selfplay/policy/lessons.hpp"
#include "evolution/selfplay/samples.hpp"
#include "mcts/value/set_program.hpp"

namespace evomcts::learning {

/// Positions as sets of cells, for programs to run on.
class Boards {
 public:
  Boards(const GameDescription& game, std::span<const Minibatch> batches);
  Boards(const value::PolicyShape& shape, std::span<const Lesson> lessons);

  [[nodiscard]] std::size_t size() const { return sets_.size() / width_; }
  /// Whether the kind stands on the cell in any of them.
  [[nodiscard]] bool ever_has(int kind, int cell) const;

  /// Calls visit(machine, number) after a run on each of the first `count`. Gives the nanoseconds
  /// that this takes in all, by a model that is the same on every machine.
  template <class Visit>
  double run(const value::SetProgram& program, std::size_t count, Visit visit) const {
    value::kernel::OwnedMemory memory;
    const value::kernel::Program compiled = program.for_kernel();
    value::kernel::Machine machine = new_machine(&memory, &compiled);
    if (is_idle(&machine)) return 0;
    double instructions = 0;
    for (std::size_t number = 0; number < count; ++number) {
      instructions += run_on(number, machine);
      visit(machine, number);
    }
    return nanoseconds_for(instructions, machine.steps);
  }

  /// The nanoseconds that the trees take together, for a position.
  [[nodiscard]] double cost_of(const value::SetLanguage& language,
                               std::vector<gp::Tree> trees) const;

 private:
  Boards(const GameDescription& game, std::size_t count);

  void put(std::size_t board, int place, int cell);
  /// Gives about how many instructions were run.
  int run_on(std::size_t number, value::kernel::Machine& machine) const;
  [[nodiscard]] double nanoseconds_for(double instructions, std::uint64_t steps) const;

  int words_;
  /// Each board has the machine's registers from LastMove up to the last kind.
  std::size_t width_;
  std::vector<std::uint64_t> sets_;
};

}  // namespace evomcts::learning
