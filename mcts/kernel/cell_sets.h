/* ---- Sets of cells, of SetWords words each, and the instructions on them ---- */
#pragma once

#include "program.h"

/* Unrolled, a set stays in the CPU's registers. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the name. */
#define EACH_WORD(i) KERNEL_UNROLL for (int i = 0; (i) < SetWords; (i)++)

typedef struct {
  uint64_t words[SetWords];
} CellSet;

KERNEL_INLINE CellSet load_set(const uint64_t* words) {
  CellSet set;
  EACH_WORD(i) set.words[i] = words[i];
  return set;
}

KERNEL_INLINE void store_set(uint64_t* words, CellSet set) { EACH_WORD(i) words[i] = set.words[i]; }

KERNEL_INLINE CellSet set_at(const Machine* machine, int place) {
  return load_set(machine->registers + (ptrdiff_t)place * SetWords);
}

KERNEL_INLINE CellSet in_both(CellSet a, CellSet b) {
  EACH_WORD(i) a.words[i] &= b.words[i];
  return a;
}

KERNEL_INLINE CellSet in_either(CellSet a, CellSet b) {
  EACH_WORD(i) a.words[i] |= b.words[i];
  return a;
}

KERNEL_INLINE CellSet without(CellSet a, CellSet b) {
  EACH_WORD(i) a.words[i] &= ~b.words[i];
  return a;
}

KERNEL_INLINE bool has_cells(CellSet set) {
  uint64_t bits = 0;
  EACH_WORD(i) bits |= set.words[i];
  return bits != 0;
}

KERNEL_INLINE int count_cells(CellSet set) {
  int count = 0;
  EACH_WORD(i) count += count_bits(set.words[i]);
  return count;
}

KERNEL_INLINE CellSet first_cell(CellSet set) {
  uint64_t open = ~(uint64_t)0;
  EACH_WORD(i) {
    set.words[i] &= (0 - set.words[i]) & open;
    open = set.words[i] != 0 ? 0 : open;
  }
  return set;
}

/* These two move each cell by 1 to 63 places. */

KERNEL_INLINE CellSet to_higher(CellSet set, int by) {
  CellSet moved;
  EACH_WORD(i) moved.words[i] = set.words[i] << by | (i > 0 ? set.words[i - 1] >> (64 - by) : 0);
  return moved;
}

KERNEL_INLINE CellSet to_lower(CellSet set, int by) {
  CellSet moved;
  EACH_WORD(i) {
    moved.words[i] = set.words[i] >> by | (i + 1 < SetWords ? set.words[i + 1] << (64 - by) : 0);
  }
  return moved;
}

KERNEL_INLINE CellSet to_right(const Machine* machine, CellSet set) {
  return to_higher(in_both(set, set_at(machine, OffLastColumn)), 1);
}

KERNEL_INLINE CellSet to_left(const Machine* machine, CellSet set) {
  return to_lower(in_both(set, set_at(machine, OffFirstColumn)), 1);
}

/* Like shifted(), it may give bits beyond the last cell. */
KERNEL_INLINE CellSet neighbours_of(Machine* machine, CellSet set, bool diagonal) {
  const int columns = machine->program.columns;
  const CellSet right = to_right(machine, set), left = to_left(machine, set);
  const CellSet sides = in_either(left, right);
  CellSet sinking = set, rising = set;
  if (machine->program.hexes) {
    sinking = in_either(set, left);
    rising = in_either(set, right);
  } else if (diagonal) {
    sinking = rising = in_either(set, sides);
  }
  machine->steps++;
  return in_either(sides, in_either(to_higher(sinking, columns), to_lower(rising, columns)));
}

KERNEL_INLINE CellSet shifted(const Machine* machine, CellSet set, int direction) {
  const int down = kSteps[direction][0], across = kSteps[direction][1];
  if (across != 0) set = across > 0 ? to_right(machine, set) : to_left(machine, set);
  if (down == 0) return set;
  return down > 0 ? to_higher(set, machine->program.columns)
                  : to_lower(set, machine->program.columns);
}

/* `least` is from 1 to 4. */
static inline CellSet beside(Machine* machine, CellSet set, int least, bool diagonal) {
  if (least == 1) return in_both(neighbours_of(machine, set, diagonal), set_at(machine, AllCells));
  const int directions = machine->program.hexes ? 6 : diagonal ? 8 : 4;
  CellSet once = set_at(machine, NoCells), twice = once, thrice = once, more = once;
  KERNEL_UNROLL for (int direction = 0; direction < 8; direction++) {
    if (direction == directions) break;
    const CellSet next = shifted(machine, set, direction);
    more = in_either(more, in_both(thrice, next));
    thrice = in_either(thrice, in_both(twice, next));
    twice = in_either(twice, in_both(once, next));
    once = in_either(once, next);
  }
  machine->steps += directions / 2;
  return in_both(least == 2 ? twice : least == 3 ? thrice : more, set_at(machine, AllCells));
}

KERNEL_INLINE CellSet flooded(Machine* machine, CellSet seeds, CellSet area, bool diagonal) {
  CellSet edge = in_both(seeds, area), dry = without(area, edge);
  while (has_cells(edge)) {
    edge = in_both(neighbours_of(machine, edge, diagonal), dry);
    dry = without(dry, edge);
  }
  return without(area, dry);
}

static inline CellSet chains_beside(Machine* machine, CellSet area, CellSet others, int most,
                                    bool diagonal) {
  /* Most chains have a cell that has too many neighbours by itself, or are a lone cell. */
  const CellSet crowded = beside(machine, others, most + 1, diagonal);
  CellSet found = without(area, flooded(machine, crowded, area, diagonal));
  CellSet left = in_both(found, neighbours_of(machine, found, diagonal));
  while (most > 0 && has_cells(left)) {
    const CellSet chain = flooded(machine, first_cell(left), left, diagonal);
    left = without(left, chain);
    if (count_cells(in_both(neighbours_of(machine, chain, diagonal), others)) > most) {
      found = without(found, chain);
    }
  }
  return found;
}

static inline int count_chains(Machine* machine, CellSet area, bool diagonal) {
  CellSet left = in_both(area, neighbours_of(machine, area, diagonal));
  int count = count_cells(without(area, left));
  for (; has_cells(left); count++) {
    left = without(left, flooded(machine, first_cell(left), left, diagonal));
  }
  return count;
}

/* The fewest paid cells on a path, or -1 if there is none. It leaves the cells at each distance in
 * the machine's frontiers. */
static inline int find_distance(Machine* machine, const Instruction* code) {
  const bool diagonal = code->diagonal;
  const CellSet from = set_at(machine, code->a), to = set_at(machine, code->b);
  CellSet unpaid = set_at(machine, code->unpaid),
          paid = without(set_at(machine, code->paid), unpaid);
  CellSet frontier = flooded(machine, from, unpaid, diagonal);
  CellSet next = in_either(from, neighbours_of(machine, frontier, diagonal));
  unpaid = without(unpaid, frontier);
  for (int distance = 0;; distance++) {
    store_set(machine->frontiers + (ptrdiff_t)distance * SetWords, frontier);
    if (has_cells(in_both(frontier, to))) return distance;
    frontier = in_both(next, paid);
    if (!has_cells(frontier)) return -1;
    paid = without(paid, frontier);
    next = neighbours_of(machine, frontier, diagonal);
    for (CellSet more; has_cells(more = in_both(next, unpaid));) {
      unpaid = without(unpaid, more);
      frontier = in_either(frontier, more);
      next = in_either(next, neighbours_of(machine, more, diagonal));
    }
  }
}

/* Back from the goal, through one frontier after another. */
static inline CellSet shortest_paths(Machine* machine, const Instruction* code) {
  const bool diagonal = code->diagonal;
  const CellSet unpaid = set_at(machine, code->unpaid);
  CellSet paths = set_at(machine, NoCells), next = set_at(machine, code->b);
  for (int distance = find_distance(machine, code); distance >= 0; distance--) {
    const CellSet frontier = load_set(machine->frontiers + (ptrdiff_t)distance * SetWords);
    const CellSet crossed = flooded(machine, next, in_both(frontier, unpaid), diagonal);
    if (has_cells(crossed)) next = in_either(next, neighbours_of(machine, crossed, diagonal));
    const CellSet entered = in_both(next, without(frontier, unpaid));
    paths = in_either(paths, in_either(crossed, entered));
    next = neighbours_of(machine, entered, diagonal);
  }
  return paths;
}

/* Along so many directions of kSteps at once, from the first. */
KERNEL_INLINE CellSet seen_along(Machine* machine, CellSet from, CellSet clear, int first,
                                 int count) {
  CellSet seen = set_at(machine, NoCells), fronts[8], going = from;
  KERNEL_UNROLL for (int i = 0; i < count; i++) fronts[i] = from;
  for (; has_cells(going); machine->steps += (uint64_t)count / 4) {
    going = set_at(machine, NoCells);
    KERNEL_UNROLL for (int i = 0; i < count; i++) {
      const CellSet next = shifted(machine, fronts[i], first + i);
      seen = in_either(seen, next);
      fronts[i] = in_both(next, clear);
      going = in_either(going, fronts[i]);
    }
  }
  return in_both(seen, set_at(machine, AllCells));
}

static inline CellSet in_sight(Machine* machine, CellSet from, CellSet clear, int lines) {
  if (machine->program.hexes) return seen_along(machine, from, clear, 0, 6);
  const CellSet straight =
      lines != 1 ? seen_along(machine, from, clear, 0, 4) : set_at(machine, NoCells);
  return lines != 0 ? in_either(straight, seen_along(machine, from, clear, 4, 4)) : straight;
}

/* One of the sets that never change. */
static inline CellSet fixed_cells(const Machine* machine, const Instruction* code) {
  const int rows = machine->program.rows, columns = machine->program.columns;
  CellSet set = set_at(machine, NoCells);
  for (int row = 0; row < rows; row++) {
    for (int column = 0; column < columns; column++) {
      const bool on_rim = row == 0 || column == 0 || row + 1 == rows || column + 1 == columns;
      const int n = code->op == SetRow      ? row
                    : code->op == SetColumn ? column
                    : code->op == SetRim    ? !on_rim
                                            : row % 2 * 2 + column % 2;
      if (n == code->n) flip_cell(set.words, row * columns + column);
    }
  }
  return set;
}

KERNEL_INLINE CellSet holding_number(const Machine* machine, int number) {
  CellSet set = set_at(machine, NoCells);
  set.words[0] = (uint64_t)number;
  return set;
}

KERNEL_INLINE CellSet result_of_instruction(Machine* machine, const Instruction* code) {
  const CellSet a = set_at(machine, code->a);
  const CellSet area = in_either(set_at(machine, code->paid), set_at(machine, code->unpaid));
  switch (code->op) {
    case SetNot: return without(set_at(machine, AllCells), a);
    case SetAnd: return in_both(a, set_at(machine, code->b));
    case SetOr: return in_either(a, set_at(machine, code->b));
    case SetWithout: return without(a, set_at(machine, code->b));
    case SetShift: return in_both(shifted(machine, a, code->n), set_at(machine, AllCells));
    case SetGrow: return in_either(a, beside(machine, a, 1, code->diagonal));
    case SetBeside: return beside(machine, a, code->n, code->diagonal);
    case SetFlood: return flooded(machine, a, area, code->diagonal);
    case SetChains: return chains_beside(machine, area, a, code->n, code->diagonal);
    case SetPaths: return shortest_paths(machine, code);
    case SetSight: return in_sight(machine, a, set_at(machine, code->b), code->n);
    case SetCount: return holding_number(machine, count_cells(a));
    case SetChainCount: return holding_number(machine, count_chains(machine, area, code->diagonal));
    case SetDistance: {
      const int distance = find_distance(machine, code);
      const int cells = machine->program.rows * machine->program.columns;
      return holding_number(machine, distance >= 0 ? distance : cells);
    }
    default: return fixed_cells(machine, code);
  }
}

static inline void run_program(Machine* machine) {
  const Program* program = &machine->program;
  const int first = FirstKind + program->kinds;
  bool* changed = machine->changed;
  /* At the first run, all that is worked out is new. */
  const bool is_first = changed[AllCells];
  for (int i = 0; i < program->instruction_count; i++) {
    const Instruction* code = &program->instructions[i];
    changed[first + i] = is_first | changed[code->a] | changed[code->b] | changed[code->paid] |
                         changed[code->unpaid];
    if (!changed[first + i]) continue;
    const CellSet before = set_at(machine, first + i), after = result_of_instruction(machine, code);
    changed[first + i] = has_cells(in_either(without(before, after), without(after, before)));
    store_set(machine->registers + (ptrdiff_t)(first + i) * SetWords, after);
  }
  for (int i = 0; i < first; i++) changed[i] = false;
}
