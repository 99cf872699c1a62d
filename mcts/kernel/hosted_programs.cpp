#include "mcts/kernel/hosted.hpp"

namespace evomcts::mcts::kernel {

#include "mcts/kernel/program.h"

namespace {

template <int SetWords>
struct Sets {
#include "mcts/kernel/cell_sets.h"
};

}  // namespace

int set_words_for(int cells) {
  const int words = (cells + 63) / 64;
  return words <= 6 ? words : words <= 16 ? 16 : +MostSetWords;
}

void run_program(Machine* machine) {
  switch (machine->program.words) {
    case 1: return Sets<1>::run_program(machine);
    case 2: return Sets<2>::run_program(machine);
    case 3: return Sets<3>::run_program(machine);
    case 4: return Sets<4>::run_program(machine);
    case 5: return Sets<5>::run_program(machine);
    case 6: return Sets<6>::run_program(machine);
    case 16: return Sets<16>::run_program(machine);
    default: return Sets<MostSetWords>::run_program(machine);
  }
}

}  // namespace evomcts::mcts::kernel
