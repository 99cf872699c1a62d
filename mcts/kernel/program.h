/* ---- Evolved programs over sets of cells, compiled into one list of instructions ---- */
#pragma once

#include "observation.h"

/* A set has a bit for each cell, in so many words at most. A row must be shorter than a word. */
enum { MostSetWords = 64, MostSetColumns = 63 };

/* What an instruction works out from its sets `a` and `b`, its area, and its number `n`. */
enum {
  SetRow,
  SetColumn,
  SetRim,
  /* The cells whose row has the parity n / 2, and whose column has n % 2. */
  SetLattice,
  SetNot,
  SetAnd,
  SetOr,
  SetWithout,
  /* By a step in direction n. */
  SetShift,
  SetGrow,
  /* The cells with at least n neighbours in a. */
  SetBeside,
  /* The area's chains that have a cell in a. */
  SetFlood,
  /* The area's chains that have at most n neighbours in a. */
  SetChains,
  /* The cells of all the shortest paths through the area from a to b. */
  SetPaths,
  /* The cells that a's see along straight lines, over cells of b. The lines are straight if n is 0,
   * diagonal if it is 1, and both if it is 2. */
  SetSight,
  /* These three give a number, in the first word. */
  SetCount,
  SetChainCount,
  SetDistance
};

/* Its operands are registers. An area is the cells of `paid` and `unpaid`, and a path's length
 * counts only the first. With `diagonal`, squares that share a corner are neighbours too. */
typedef struct {
  int32_t op, n, diagonal, a, b, paid, unpaid;
} Instruction;

/* A program's number is a sum of registers, each times a factor. */
enum { FactorUnit = 256 };
typedef struct {
  int32_t number, source, factor;
} Summand;

/* The first registers. A set for each kind follows, and then one for each instruction. */
enum { NoCells, AllCells, OffFirstColumn, OffLastColumn, LastMove, OwnLastMove, FirstKind };

/* Several trees, which share what they have in common. */
typedef struct {
  int rows, columns, kinds, words;
  bool hexes;
  int instruction_count, summand_count, number_count, mark_count;
  const Instruction* instructions;
  const Summand* summands;
  /* The registers of the sets that mark their cells. */
  const int32_t* marks;
} Program;

/* A program at work on one position after another. */
typedef struct {
  Program program;
  uint64_t* registers;
  /* An instruction runs only if one of its operands has changed since the last run. */
  bool* changed;
  /* The marks as they were last taken, and room for the cells at each distance. */
  uint64_t *taken, *frontiers;
  /* Steps to the neighbours so far, which is what a program is charged for. */
  uint64_t steps;
} Machine;

/* The host compiles cell_sets.h for the program's number of words. */
HOST_FUNCTION void run_program(Machine* machine);

/* Rows down and columns across. Squares have the first four neighbours, and hexes the first six. */
static const int kSteps[8][2] = {{0, 1},  {0, -1}, {1, 0}, {-1, 0},
                                 {-1, 1}, {1, -1}, {1, 1}, {-1, -1}};

static inline uint64_t* register_at(const Machine* machine, int place) {
  return machine->registers + (ptrdiff_t)place * machine->program.words;
}

static inline void flip_cell(uint64_t* set, int cell) {
  set[(unsigned)cell / 64] ^= (uint64_t)1 << (unsigned)cell % 64;
}

/* At an empty board. It is of no use if the memory has failed, or without instructions or marks. */
static inline Machine new_machine(Memory* memory, const Program* program) {
  Machine machine = {*program, NULL, NULL, NULL, NULL, 0};
  if (program->instruction_count + program->mark_count == 0) return machine;
  const int cells = program->rows * program->columns;
  const size_t words = program->words;
  const size_t count = (size_t)FirstKind + program->kinds + program->instruction_count;
  machine.registers = TAKE(memory, count * words, uint64_t);
  machine.changed = TAKE(memory, count, bool);
  machine.taken = TAKE(memory, program->mark_count * words, uint64_t);
  machine.frontiers = (uint64_t*)take_raw(memory, (cells + 2) * words, sizeof(uint64_t));
  if (memory->failed) return machine;
  for (int cell = 0, column = 0; cell < cells; cell++, column++) {
    if (column == program->columns) column = 0;
    flip_cell(register_at(&machine, AllCells), cell);
    flip_cell(register_at(&machine, FirstKind), cell);
    if (column > 0) flip_cell(register_at(&machine, OffFirstColumn), cell);
    if (column + 1 < program->columns) flip_cell(register_at(&machine, OffLastColumn), cell);
  }
  for (int i = 0; i < FirstKind + program->kinds; i++) machine.changed[i] = true;
  return machine;
}

static inline bool is_idle(const Machine* machine) { return machine->registers == NULL; }

static inline void show_changes(const Machine* machine, const Change* change, const Change* end) {
  for (; change < end; change++) {
    flip_cell(register_at(machine, FirstKind + change->before), change->input);
    flip_cell(register_at(machine, FirstKind + change->after), change->input);
    machine->changed[FirstKind + change->before] = true;
    machine->changed[FirstKind + change->after] = true;
  }
}

/* Makes the register this one cell, or none if it is negative. */
static inline void show_cell(const Machine* machine, int place, int cell) {
  uint64_t* set = register_at(machine, place);
  for (int i = 0; i < machine->program.words; i++) set[i] = 0;
  if (cell >= 0) flip_cell(set, cell);
  machine->changed[place] = true;
}

/* These two follow a run. */

static inline void read_numbers(const Machine* machine, float* numbers) {
  const Program* program = &machine->program;
  for (int i = 0; i < program->number_count; i++) numbers[i] = 0;
  for (int i = 0; i < program->summand_count; i++) {
    const Summand summand = program->summands[i];
    const int32_t amount = (int32_t)*register_at(machine, summand.source);
    numbers[summand.number] += (float)amount * (float)summand.factor / (float)FactorUnit;
  }
}

/* The cells in one word of a mark that differ from when it was last taken. */
static inline uint64_t take_marks(const Machine* machine, int mark, int word) {
  uint64_t* taken = machine->taken + (ptrdiff_t)mark * machine->program.words + word;
  const uint64_t before = *taken;
  *taken = register_at(machine, machine->program.marks[mark])[word];
  return *taken ^ before;
}

/* Runs the programs on a position whose cells have changed so, and tallies their numbers. */
static inline void tally_programs(Machine* machine, const Observable* game, const Observation* seen,
                                  const Change* changes, const Change* end) {
  show_changes(machine, changes, end);
  run_program(machine);
  read_numbers(machine, seen->tallies + TallyPieces + game->kinds + game->numbers);
}
