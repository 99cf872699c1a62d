/* ---- Alpha-beta, for as long as it is given ---- */
#pragma once

#include "../alpha_beta.h"

typedef struct {
  AlphaBeta search;
  /* In positions. */
  uint64_t budget;
  /* So many of the best moves get exact values. */
  uint32_t exact;
  bool started;
} Deepening;

static inline void set_up_deepening(AlphaBeta* search, size_t bytes) {
  Memory* memory = search->scratch->memory;
  const uint32_t moves = (uint32_t)search->scratch->host->game->max_moves;
  /* Chance takes a frame but no depth. */
  const uint32_t frames = 3 * (uint32_t)kSettings.depth + 8;
  size_t room = bytes / (sizeof(Keyed) + (kSettings.probes > 0 ? sizeof(Probe) : 0));
  if (room / frames > moves) room = (size_t)frames * moves;
  if (room < moves) room = moves;
  (void)RESERVE(memory, search->frames, search->frame_room, frames);
  (void)RESERVE(memory, search->stack, search->stack_room, (uint32_t)room);
  (void)RESERVE(memory, search->probes, search->probe_room,
                kSettings.probes > 0 ? (uint32_t)room : 1);
  (void)RESERVE(memory, search->settled, search->settled_room, moves);
  (void)RESERVE(memory, search->deeper, search->deeper_room, moves);
}

/* False once more cannot help. The first depth is always finished, so that there is a move. */
static inline bool search_deeper(Deepening* self, Random* random, int simulations) {
  AlphaBeta* search = &self->search;
  if (!self->started) {
    list_into(search->scratch, &search->scratch->list, search->root);
    search->exact = self->exact;
    start_alpha_beta(search, random, 1);
    self->budget = 0;
    self->started = true;
  }
  self->budget += (uint64_t)simulations * PositionsForASimulation;
  while (!search->ended && (search->depth == 1 || search->nodes <= self->budget)) {
    if (search->has_result) {
      finish_move(search);
    } else {
      step(search);
    }
  }
  return !search->ended;
}

/* Writes the moves, the best first, and counts them. Only that one's value is exact. */
static inline uint32_t appraise_depth(const Deepening* self, bool plays_best, Appraisal* moves) {
  /* A player that strays weighs its choices as evomcts does, which is not told what is exact. */
  const bool is_exact = plays_best && self->search.is_exact;
  const uint32_t count = self->started ? self->search.count : 0;
  for (uint32_t i = 0; i < count; i++) {
    moves[i] = best_first(&self->search)[i];
    moves[i].value = expected_result(&kSettings, moves[i].value, is_exact);
  }
  return count;
}
