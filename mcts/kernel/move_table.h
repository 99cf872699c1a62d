/* ---- What GRAVE and MAST know of moves, wherever in a simulation those were played ---- */
#pragma once

#include "memory.h"

/* One move of a simulation, and what that simulation gave the side that made it. */
typedef struct {
  uint32_t move;
  float reward;
  Side side;
  /* An outcome of chance is no side's move, and only marks the way through the tree. */
  bool chance;
} Credit;

/* The memory of one search's tables, which is handed out in order. All sizes are in words. */
typedef struct {
  Memory* memory;
  /* The latest block, and how much may still be taken for more. */
  uint64_t* words;
  size_t used, size, budget;
} Pool;

static inline bool add_block(Pool* pool, size_t words) {
  uint64_t* block =
      words <= pool->budget ? (uint64_t*)take_raw(pool->memory, words, sizeof *block) : NULL;
  if (block == NULL) return false;
  pool->words = block;
  pool->used = 0;
  pool->size = words;
  pool->budget -= words;
  return true;
}

/* Zeroed, or NULL. */
static inline void* take_from(Pool* pool, size_t bytes) {
  const size_t words = (bytes + 7) / 8, roomy = words + pool->size + 4096;
  if (words > pool->size - pool->used &&
      (words > pool->budget || !add_block(pool, roomy < pool->budget ? roomy : pool->budget))) {
    return NULL;
  }
  pool->used += words;
  return memset(pool->words + pool->used - words, 0, 8 * words);
}

/* The rewards of the simulations in which a side made a move. */
typedef struct {
  double rewards;
  /* A slot with no simulations is free. They are numbered from 1. */
  uint32_t simulations, latest;
  uint32_t move;
  /* For MAST, and 1 in a free slot. */
  float weight;
} Average;

/* A hash table of one side's moves, with 2^bits slots or none. */
typedef struct {
  Average* slots;
  uint32_t size;
  int bits;
} MoveTable;

/* In some games hardly a move comes twice, so a table takes no more than this. */
enum { MostInTable = 1 << 15 };

/* The slot that holds the move, or the free one where it belongs. */
static inline Average* place_of(const MoveTable* table, uint32_t move) {
  size_t i = (size_t)(move * kGamma >> (64 - table->bits));
  while (table->slots[i].move != move && table->slots[i].simulations > 0) {
    i = (i + 1) & (((size_t)1 << table->bits) - 1);
  }
  return &table->slots[i];
}

static const Average* average_of(const MoveTable* table, uint32_t move) {
  static const Average kUnknown = {0, 0, 0, 0, 1};
  return table->slots != NULL ? place_of(table, move) : &kUnknown;
}

/* Two thirds stay free, so that a move is nearly always in the first slot that is tried. */
static inline bool make_room(MoveTable* table, Pool* pool) {
  const size_t count = table->slots != NULL ? (size_t)1 << table->bits : 0;
  MoveTable grown = {NULL, table->size, count > 0 ? table->bits + 1 : 6};
  if (table->size == MostInTable) return false;
  if (3 * ((size_t)table->size + 1) <= count) return true;
  grown.slots = (Average*)take_from(pool, sizeof(Average) << grown.bits);
  if (grown.slots == NULL) return false;
  for (size_t i = 0; i < (size_t)1 << grown.bits; i++) grown.slots[i].weight = 1;
  for (size_t i = 0; i < count; i++) {
    if (table->slots[i].simulations > 0) *place_of(&grown, table->slots[i].move) = table->slots[i];
  }
  *table = grown;
  return true;
}

/* A simulation counts once, however often it has the move. Gives NULL if there is no room. */
static inline Average* add_credit(MoveTable* table, Pool* pool, Credit credit,
                                  uint32_t simulation) {
  Average* average = table->slots != NULL ? place_of(table, credit.move) : NULL;
  if (average == NULL || average->simulations == 0) {
    if (!make_room(table, pool)) return NULL;
    table->size++;
    average = place_of(table, credit.move);
    average->move = credit.move;
  }
  if (average->latest == simulation) return average;
  average->latest = simulation;
  average->rewards += credit.reward;
  average->simulations++;
  return average;
}
