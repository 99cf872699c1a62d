/* ---- Alpha-beta at the root, one depth after another ---- */
#pragma once

#include "frames.h"

/* What a simulation counts as, where alpha-beta is given a budget in them. */
enum { PositionsForASimulation = 16 };

/* Chooses among the moves in scratch->list, with ties at random, and begins at this depth. Then its
 * host calls step() until there is a result, and finish_move(), and so on. */
static inline void start_alpha_beta(AlphaBeta* search, Random* random, int depth) {
  Memory* memory = search->scratch->memory;
  const MoveList* list = &search->scratch->list;
  const uint32_t count = search->count = list->count;
  Keyed* order = room_to_sort(search->scratch, count);
  (void)RESERVE(memory, search->settled, search->settled_room, count);
  (void)RESERVE(memory, search->deeper, search->deeper_room, count);
  (void)RESERVE(memory, search->frames, search->frame_room, 1);
  shuffle(random, list->moves, count);
  for (uint32_t i = 0; i < count; i++) {
    const int key = SETTINGS_OF(search)->ordering ? priority_of(search->root, list->moves[i]) : 0;
    order[i] = keyed(key, ~i, list->moves[i]);
  }
  sort_first(order, count, count);
  for (uint32_t i = 0; i < count; i++) {
    const Appraisal move = {order[i].item, 0, 0};
    search->settled[i] = search->deeper[i] = move;
  }
  for (uint32_t i = 0; i < search->frame_room; i++) search->frames[i].killer = 0;
  search->exact = fewer(search->exact, count);
  search->depth = depth;
  search->level = search->finished = 0;
  search->nodes = search->nodes_before = 0;
  search->reached_horizon = search->met_chance = search->ended = search->has_result = false;
  search->is_exact = false;
}

static inline void finish_depth(AlphaBeta* search) {
  const Settings* settings = SETTINGS_OF(search);
  bool is_decided = true;
  memcpy(search->settled, search->deeper, search->count * sizeof(Appraisal));
  for (uint32_t i = 0; i < search->exact; i++) {
    is_decided &= fabs(search->settled[i].value) > settings->bound;
  }
  search->is_exact = !search->reached_horizon;
  search->ended = is_decided || !search->reached_horizon || search->depth == settings->depth;
  search->depth++;
  search->finished = 0;
  search->reached_horizon = false;
}

/* Puts the move that has its result among those before it. */
static inline void finish_move(AlphaBeta* search) {
  uint32_t at = search->finished++;
  Appraisal move = search->deeper[at];
  move.value = search->result;
  move.visits += (double)(search->nodes - search->nodes_before);
  for (; at > 0 && search->deeper[at - 1].value < move.value; at--) {
    search->deeper[at] = search->deeper[at - 1];
  }
  search->deeper[at] = move;
  search->nodes_before = search->nodes;
  search->has_result = false;
  if (search->finished == search->count) finish_depth(search);
}

/* The root's moves. The best so far is searched first, so one that is now ahead of it is better. */
static inline const Appraisal* best_first(const AlphaBeta* search) {
  const Settings* settings = SETTINGS_OF(search);
  const bool helps =
      settings->thrifty && search->finished > 0 && search->deeper[0].value >= -settings->bound;
  return helps ? search->deeper : search->settled;
}

/* From 0 for a loss to 1 for a win. An evaluation that was not learnt has no scale, so a lead of 2
 * is taken for odds of 3 to 1. A value that rests on no evaluation is exact. */
static inline double expected_result(const Settings* settings, double value, bool is_exact) {
  if (!settings->has_value && fabs(value) <= settings->bound) {
    value /= is_exact ? settings->bound : 2 + fabs(value);
  }
  return 0.5 + 0.5 * clamped(value, 1);
}
