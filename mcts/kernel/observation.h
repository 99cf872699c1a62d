/* ---- Observing one position after another, by the cells that differ from the last ---- */
#pragma once

#include "basics.h"
#include "memory.h"

/* What is counted of a position. The pieces of each kind follow, the game's numbers, and
 * those of the evolved programs. */
enum {
  TallyZero,
  TallyChance,
  TallyScoreLead,
  /* How many seats on from the viewer the side to move is. */
  TallyTurn,
  TallyMoves,
  TallyMovesParity,
  TallyFilled,
  TallyFilledParity,
  TallyPieces
};

/* Every numeric feature is one tally less another, so reading it needs no branch. */
typedef struct {
  int32_t plus, minus;
} Difference;

/* What there is to observe of a game. It has at least one kind. */
typedef struct {
  const Description* description;
  int cells, kinds, numbers, players;
  /* A bit for each tally that is read. Some cost a call to the game. */
  uint32_t wanted;
  int programs;
  bool one_side;
} Observable;

/* An input has changed: a cell's kind or mark, or the band of a binned feature. */
typedef struct {
  int32_t input;
  int16_t before, after;
} Change;

/* Cells are compared so many at a time, and padded with empty ones. */
enum { CellsAtOnce = 64 };

typedef struct {
  /* Of the position that was last compared, and of the one that was last observed. */
  uint8_t *cells, *fresh;
  int* pieces;
  float* tallies;
} Observation;

/* Of an empty board. */
static inline Observation new_observation(Memory* memory, const Observable* game) {
  const Observation made = {
      TAKE(memory, game->cells + CellsAtOnce, uint8_t),
      TAKE(memory, game->cells + CellsAtOnce, uint8_t), TAKE(memory, game->kinds, int),
      TAKE(memory, TallyPieces + game->kinds + game->numbers + game->programs, float)};
  if (made.pieces != NULL) made.pieces[0] = game->cells;
  return made;
}

/* Asks the game all that there is to ask. */
static inline void observe_position(const Observable* game, const Observation* seen,
                                    const Position* position, Side viewer) {
  float* tallies = seen->tallies;
  observe(position, game->description, viewer, seen->fresh, tallies + TallyPieces + game->kinds);
  if (game->wanted >> TallyChance & 1) tallies[TallyChance] = is_chance(position);
  if (game->wanted >> TallyScoreLead & 1) {
    tallies[TallyScoreLead] = score_lead(position, viewer, game->one_side ? 1 : game->players);
  }
  if (game->wanted >> TallyTurn & 1) {
    const int seats = index_of(mover_of(position)) - index_of(viewer);
    tallies[TallyTurn] = (float)((seats + game->players) % game->players);
  }
}

/* Eight cells, the first in the lowest byte on any machine. Compilers make one load of it. */
static inline uint64_t word_at(const uint8_t* cells) {
  return (uint64_t)cells[0] | (uint64_t)cells[1] << 8 | (uint64_t)cells[2] << 16 |
         (uint64_t)cells[3] << 24 | (uint64_t)cells[4] << 32 | (uint64_t)cells[5] << 40 |
         (uint64_t)cells[6] << 48 | (uint64_t)cells[7] << 56;
}

/* A hash of what was just observed, which goes on from the seed. */
static inline uint64_t observed_key(const Observable* game, const Observation* seen,
                                    uint64_t seed) {
  const float* numbers = seen->tallies + TallyPieces + game->kinds;
  /* Each word is mixed by itself, with a salt for its place, so that none waits for another. */
  uint64_t key = mix(seed), salt = 0;
  for (int i = 0; i < game->cells; i += 8) key += mix(word_at(seen->fresh + i) + (salt += kGamma));
  for (int i = 0; i < game->numbers; i++) key += mix(bits_of(numbers[i]) + (salt += kGamma));
  return key + mix(bits_of(seen->tallies[TallyScoreLead]) + salt + kGamma);
}

/* A bit for each of 16 cells that differs. */
KERNEL_INLINE uint64_t differing_sixteen(const uint8_t* one, const uint8_t* other) {
#if defined(KERNEL_SSE2)
  __m128i first, second;
  memcpy(&first, one, sizeof first);
  memcpy(&second, other, sizeof second);
  return (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(first, second)) ^ 0xffff;
#elif defined(KERNEL_SIMD128)
  return wasm_i8x16_bitmask(wasm_i8x16_ne(wasm_v128_load(one), wasm_v128_load(other)));
#else
  const uint64_t kLowBits = 0x7f7f7f7f7f7f7f7f, kGatherTopBits = 0x0002040810204081;
  uint64_t bits = 0;
  for (int i = 0; i < 16; i += 8) {
    const uint64_t differs = word_at(one + i) ^ word_at(other + i);
    const uint64_t tops = (((differs & kLowBits) + kLowBits) | differs) & ~kLowBits;
    bits |= (tops * kGatherTopBits >> 56) << i;
  }
  return bits;
#endif
}

/* The same for CellsAtOnce. */
KERNEL_INLINE uint64_t differing_cells(const uint8_t* one, const uint8_t* other) {
  uint64_t bits = 0;
  KERNEL_UNROLL for (int i = 0; i < CellsAtOnce; i += 16) {
    bits |= differing_sixteen(one + i, other + i) << i;
  }
  return bits;
}

/* Takes in what was just observed, of a position with so many moves. Writes a change for each cell
 * that differs, and gives the end of those. */
static inline Change* compare_cells(const Observable* game, Observation* seen, uint32_t moves,
                                    Change* changes) {
  uint8_t *old = seen->cells, *fresh = seen->fresh;
  int* pieces = seen->pieces;
  const int cells = game->cells, last_kind = game->kinds - 1;
  for (int first = 0; first < cells; first += CellsAtOnce) {
    for (uint64_t left = differing_cells(old + first, fresh + first); left != 0; left &= left - 1) {
      const int cell = first + lowest_bit(left);
      /* A faulty game must not lead outside a table. */
      const Change change = {cell, (int16_t)fewer(old[cell], last_kind),
                             (int16_t)fewer(fresh[cell], last_kind)};
      pieces[change.before]--;
      pieces[change.after]++;
      *changes++ = change;
    }
  }
  seen->cells = fresh;
  seen->fresh = old;
  float* tallies = seen->tallies;
  tallies[TallyMoves] = (float)moves;
  tallies[TallyMovesParity] = (float)(moves & 1);
  tallies[TallyFilled] = (float)(cells - pieces[0]);
  tallies[TallyFilledParity] = (float)((cells - pieces[0]) & 1);
  for (int kind = 0; kind <= last_kind; kind++) tallies[TallyPieces + kind] = (float)pieces[kind];
  return changes;
}

static inline float amount_of(const Observation* seen, Difference feature) {
  return seen->tallies[feature.plus] - seen->tallies[feature.minus];
}

/* A binary search without branches, which would be guessed wrong. */
static inline int level_of(const float* starts, int levels, float amount) {
  int level = 0;
  for (int left = levels; left > 1; left -= left / 2) {
    level += starts[level + left / 2] <= amount ? left / 2 : 0;
  }
  return level;
}
