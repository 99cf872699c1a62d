#include "evolution/selfplay/programs/boards.hpp"

#include <algorithm>

namespace evomcts::learning {

using value::kernel::FirstKind;
using value::kernel::LastMove;

Boards::Boards(const GameDescription& game, std::size_t count)
    : words_(value::kernel::set_words_for(game.cells())),
      width_(words_ * (FirstKind - LastMove + game.kinds)),
      sets_(count * width_) {}

Boards::Boards(const GameDescription& game, std::span<const Minibatch> batches)
    : Boards(game, kBatch * batches.size()) {
  for (std::size_t batch = 0; batch < batches.size(); ++batch) {
    for (int cell = 0; cell < game.cells(); ++cell) {
      for (int row = 0; row < kBatch; ++row)
        put(batch * kBatch + row, FirstKind + batches[batch].sources[cell][row], cell);
    }
  }
}

Boards::Boards(const value::PolicyShape& shape, std::span<const Lesson> lessons)
    : Boards(shape.game, lessons.size()) {
  for (std::size_t number = 0; number < lessons.size(); ++number) {
    const Lesson& lesson = lessons[number];
    for (int cell = 0; cell < shape.game.cells(); ++cell)
      put(number, FirstKind + std::min<int>(lesson.cells[cell], shape.game.kinds - 1), cell);
    const int own = lesson.trail.cells[index_of(lesson.side)];
    const int theirs = lesson.trail.cells[1 - index_of(lesson.side)];
    if (own >= 0) put(number, value::kernel::OwnLastMove, own);
    if (theirs >= 0) put(number, LastMove, shape.other_view[theirs]);
  }
}

void Boards::put(std::size_t board, int place, int cell) {
  value::kernel::flip_cell(&sets_[board * width_ + (place - LastMove) * words_], cell);
}

bool Boards::ever_has(int kind, int cell) const {
  for (std::size_t at = (FirstKind - LastMove + kind) * words_; at < sets_.size(); at += width_) {
    if (value::has_cell(&sets_[at], cell)) return true;
  }
  return false;
}

int Boards::run_on(std::size_t number, value::kernel::Machine& machine) const {
  const int first = FirstKind + machine.program.kinds;
  std::copy_n(&sets_[number * width_], width_, register_at(&machine, LastMove));
  std::fill(machine.changed + LastMove, machine.changed + first, true);
  run_program(&machine);
  return std::count(machine.changed + first,
                    machine.changed + first + machine.program.instruction_count, true);
}

double Boards::nanoseconds_for(double instructions, std::uint64_t steps) const {
  return instructions * (4 + 0.5 * words_) + static_cast<double>(steps) * (1.5 + 1.5 * words_);
}

double Boards::cost_of(const value::SetLanguage& language, std::vector<gp::Tree> trees) const {
  const std::size_t count = std::min<std::size_t>(size(), 32);
  const double all = run({language, std::move(trees)}, count, [](auto&, std::size_t) {});
  return all / std::max<double>(1, count);
}

}  // namespace evomcts::learning
