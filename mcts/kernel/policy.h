/* ---- How likely the policy finds each move of a position ---- */
#pragma once

#include "drawing.h"
#include "policy_layout.h"

/* The last position that one side viewed. */
typedef struct {
  Observation seen;
  Machine machine;
  /* By wide cell: the entries of both rings. */
  uint32_t* rings;
  /* By cell: a bit for each set that has it. */
  uint16_t* sets;
} Outlook;

enum { MostContexts = 40 };

/* One thread's scratch space. A logit does not depend on which positions came before. */
typedef struct {
  Policy policy;
  PolicyLayout layout;
  Outlook outlooks[2];
  Change* changes;
  /* Each cell's number in rows of the layout's width, with a margin for the rings. */
  int32_t* wide;
  /* By entry of ByLastMove: whether two cells that lie so are neighbours. */
  bool* is_near;

  /* Of the position under way: its mover, the wide cells of the last moves or -1, and the hashes
   * that go with a move's code, which are made when a move needs them. */
  const Outlook* outlook;
  Side side;
  int32_t last, own_last;
  int context_count;
  uint32_t contexts[MostContexts];
} Rater;

static inline void change_rings(const PolicyLayout* layout, uint32_t* rings, int32_t wide, int by) {
  for (const Look* look = layout->looks; look < layout->looks + layout->look_count; look++) {
    rings[wide - look->down * layout->width - look->across] += (uint32_t)by * look->strides;
  }
}

/* Of no use if the memory has failed. */
static inline Rater* new_rater(Memory* memory, const Policy* policy) {
  Rater* rater = TAKE(memory, 1, Rater);
  if (memory->failed) return NULL;
  rater->policy = *policy;
  const PolicyLayout layout = rater->layout = lay_out_policy(&policy->program, policy->ends);
  const int cells = policy->game.cells, columns = policy->program.columns;
  const int wide_cells = layout.reach + 4 * layout.width + 4;
  rater->changes = TAKE(memory, cells + 1, Change);
  rater->wide = TAKE(memory, cells, int32_t);
  rater->is_near = TAKE(memory, 2 * (layout.reach + layout.width), bool);
  if (memory->failed) return NULL;
  for (int cell = 0; cell < cells; cell++) {
    rater->wide[cell] = (cell / columns + 2) * layout.width + cell % columns + 2;
  }
  for (int i = 0; policy->program.rows > 0 && i < (policy->program.hexes ? 6 : 8); i++) {
    const int entry = layout.reach + kSteps[i][0] * layout.width + kSteps[i][1];
    if (entry > 0 && entry < 2 * layout.reach) rater->is_near[entry] = true;
  }
  uint32_t off_board = 0;
  for (int i = 0; i < layout.look_count; i++) {
    off_board += (uint32_t)(layout.digits - 1) * layout.looks[i].strides;
  }
  for (Outlook* outlook = rater->outlooks; outlook < rater->outlooks + 2; outlook++) {
    outlook->seen = new_observation(memory, &policy->game);
    outlook->machine = new_machine(memory, &policy->program);
    outlook->rings = TAKE(memory, wide_cells, uint32_t);
    outlook->sets = TAKE(memory, cells, uint16_t);
    if (memory->failed) return NULL;
    for (int i = 0; i < wide_cells; i++) outlook->rings[i] = off_board;
    for (int cell = 0; cell < cells; cell++) {
      change_rings(&layout, outlook->rings, rater->wide[cell], 1 - layout.digits);
    }
  }
  return rater;
}

/* Where the game is to write what this side observes. */
static inline uint8_t* cells_to_rate(const Rater* rater, Side side) {
  return rater->outlooks[index_of(side)].seen.fresh;
}

static inline float* numbers_to_rate(const Rater* rater, Side side) {
  return rater->outlooks[index_of(side)].seen.tallies + TallyPieces + rater->policy.game.kinds;
}

static inline void update_sets(Outlook* outlook, const Change* changes, const Change* end, int last,
                               int own_last) {
  Machine* machine = &outlook->machine;
  show_changes(machine, changes, end);
  show_cell(machine, LastMove, last);
  show_cell(machine, OwnLastMove, own_last);
  run_program(machine);
  for (int set = 0; set < machine->program.mark_count; set++) {
    for (int word = 0; word < machine->program.words; word++) {
      for (uint64_t left = take_marks(machine, set, word); left != 0; left &= left - 1) {
        outlook->sets[64 * word + lowest_bit(left)] ^= (uint16_t)(1 << set);
      }
    }
  }
}

/* Takes in what the side to move has just observed, of a position with so many moves. */
static inline void begin_rating(Rater* rater, Side side, uint32_t moves, Trail trail) {
  const PolicyLayout* layout = &rater->layout;
  Outlook* outlook = &rater->outlooks[index_of(side)];
  const Change* end = compare_cells(&rater->policy.game, &outlook->seen, moves, rater->changes);
  rater->outlook = outlook;
  rater->side = side;
  rater->context_count = 0;
  if (rater->policy.ends == 0) return;
  const int highest = layout->digits - 2;
  for (const Change* change = rater->changes; change < end; change++) {
    change_rings(layout, outlook->rings, rater->wide[change->input],
                 (int)fewer(change->after, highest) - (int)fewer(change->before, highest));
  }
  const int theirs = trail.cells[1 - index_of(side)], own = trail.cells[index_of(side)];
  const int last = theirs < 0 ? theirs : rater->policy.other_view[theirs];
  rater->last = last < 0 ? -1 : rater->wide[last];
  rater->own_last = own < 0 ? -1 : rater->wide[own];
  if (!is_idle(&outlook->machine)) update_sets(outlook, rater->changes, end, last, own);
}

static inline void add_context(Rater* rater, uint32_t what, uint32_t level) {
  if (rater->context_count == MostContexts) return;
  rater->contexts[rater->context_count++] = (uint32_t)mix(((uint64_t)what << 32 | level) + kGamma);
}

/* A number counts by its sign and its three leading bits. Where moves have cells, those that lack
 * them are a pass or the like, and single pieces tell nothing about that. */
static inline void find_contexts(Rater* rater) {
  const Observable* game = &rater->policy.game;
  const Observation* seen = &rater->outlook->seen;
  const float* numbers = numbers_to_rate(rater, rater->side);
  add_context(rater, 0, 0);
  add_context(rater, 1, bits_of(seen->tallies[TallyMoves]) >> 21);
  for (int i = 0; i < game->numbers; i++) add_context(rater, 2 + i, bits_of(numbers[i]) >> 21);
  for (int cell = 0; rater->policy.ends == 0 && cell < game->cells; cell++) {
    if (seen->cells[cell] != 0) add_context(rater, 2 + game->numbers + cell, seen->cells[cell]);
  }
}

static inline bool is_on_board(const Rater* rater, Located move) {
  return rater->policy.ends > 0 && move.to >= 0;
}

static inline bool has_origin(const Rater* rater, Located move) {
  return rater->policy.ends == 2 && move.from >= 0;
}

static inline int kind_at(const Rater* rater, int cell) {
  return (int)fewer(rater->outlook->seen.cells[cell], rater->layout.kinds - 1);
}

/* Of a move on the board: 0 if it starts nowhere. */
static inline int piece_of(const Rater* rater, Located move) {
  return has_origin(rater, move) ? 1 + kind_at(rater, move.from) : 0;
}

static inline int32_t offset_entry(const Rater* rater, int32_t wide, int32_t other) {
  return rater->layout.reach + (other < 0 ? rater->layout.reach + 1 : wide - other);
}

/* These three write the places of a move's weights, apart from the sets', and count them. */

static inline int entries_by_code(Rater* rater, uint32_t move, int32_t* entries) {
  const uint32_t hash = (uint32_t)mix(((uint64_t)move << 1 | index_of(rater->side)) + kGamma);
  if (rater->context_count == 0) find_contexts(rater);
  for (int i = 0; i < rater->context_count; i++) {
    entries[i] = (int32_t)((hash + rater->contexts[i]) % CodeEntries);
  }
  return rater->context_count;
}

KERNEL_INLINE int entries_by_goal(const Rater* rater, Located move, int32_t* entries) {
  const int32_t *first = rater->layout.first, to = rater->wide[move.to];
  const int32_t offset = offset_entry(rater, to, rater->last), is_near = rater->is_near[offset];
  const uint32_t rings = rater->outlook->rings[to];
  entries[0] = first[ByGoal] + piece_of(rater, move) * rater->policy.game.cells + move.to;
  entries[1] = first[ByInnerRing] + 2 * (int32_t)(rings & 0xffff) + is_near;
  entries[2] = first[ByOuterRing] + 2 * (int32_t)(rings >> 16) + is_near;
  entries[3] = first[ByLastMove] + offset;
  entries[4] = first[ByOwnLastMove] + offset_entry(rater, to, rater->own_last);
  return ByOrigin - ByGoal;
}

KERNEL_INLINE int entries_by_origin(const Rater* rater, Located move, int32_t* entries) {
  const PolicyLayout* layout = &rater->layout;
  const int32_t *first = layout->first, from = rater->wide[move.from];
  const int piece = piece_of(rater, move);
  const uint32_t rings = rater->outlook->rings[from];
  entries[0] = first[ByOrigin] + piece * rater->policy.game.cells + move.from;
  entries[1] = first[ByStep] + piece * (2 * layout->reach + 2) +
               offset_entry(rater, rater->wide[move.to], from);
  entries[2] = first[ByCapture] + piece * layout->kinds + kind_at(rater, move.to);
  entries[3] = first[ByInnerRingLeft] + (int32_t)(rings & 0xffff);
  entries[4] = first[ByOuterRingLeft] + (int32_t)(rings >> 16);
  entries[5] = first[ByOriginsLastMove] + offset_entry(rater, from, rater->own_last);
  return PolicyTables - ByOrigin;
}

KERNEL_INLINE int32_t sum_at(const int16_t* weights, const int32_t* entries, int count) {
  int32_t sum = 0;
  KERNEL_UNROLL for (int i = 0; i < count; i++) sum += weights[entries[i]];
  return sum;
}

static inline int32_t sum_of_sets(const int16_t* weights, unsigned sets) {
  return weights[sets % SetEntries] + weights[SetEntries + sets / SetEntries];
}

KERNEL_INLINE int32_t logit_of(Rater* rater, Located move) {
  const int16_t* weights = rater->policy.weights;
  int32_t entries[MostContexts];
  if (!is_on_board(rater, move)) {
    return sum_at(weights, entries, entries_by_code(rater, move.move, entries));
  }
  const int16_t* of_sets = weights + rater->layout.first[PolicyTables] +
                           (ptrdiff_t)piece_of(rater, move) * 2 * SetEntriesOfAnEnd;
  const int32_t sum = sum_at(weights, entries, entries_by_goal(rater, move, entries)) +
                      sum_of_sets(of_sets, rater->outlook->sets[move.to]);
  if (!has_origin(rater, move)) return sum;
  return sum + sum_at(weights, entries, entries_by_origin(rater, move, entries)) +
         sum_of_sets(of_sets + SetEntriesOfAnEnd, rater->outlook->sets[move.from]);
}

/* About 2 ^ (logit / LogitUnit), and straight between whole powers, so that it is a float's bits.
 */
static inline float odds_of(int32_t logit) {
  const int32_t most = 100 * LogitUnit;
  const int32_t held = logit < -most ? -most : logit > most ? most : logit;
  const uint32_t bits = (uint32_t)(held + 127 * LogitUnit) * ((1 << 23) / LogitUnit);
  float odds = 0;
  memcpy(&odds, &bits, sizeof odds);
  return odds;
}

/* Of more moves, a playout weighs a random stretch. */
enum { MostDrawnFrom = 512 };

/* Draws one of the moves by its odds to the power of `sharpness`, once the side has observed the
 * position, and adds it to the trail. */
static inline uint32_t draw_by_policy(Rater* rater, Side side, const Located* moves, uint32_t count,
                                      double sharpness, Trail* trail, Random* random) {
  const int32_t sixteenths = (int32_t)(16 * sharpness);
  float sums[MostDrawnFrom], total = 0;
  if (count > 1) begin_rating(rater, side, count, *trail);
  for (uint32_t i = 0; count > 1 && i < count; i++) {
    sums[i] = total += odds_of(logit_of(rater, moves[i]) * sixteenths / 16);
  }
  const Located drawn = moves[count > 1 ? draw_by_weight(sums, count, random) : 0];
  trail->cells[index_of(side)] = drawn.to;
  return drawn.move;
}
