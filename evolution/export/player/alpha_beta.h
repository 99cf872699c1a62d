/* ---- Alpha-beta at the root, one depth after another ---- */
#pragma once

#include "frames.h"

static void set_up(Search* search, Memory* memory, const evomcts_game* game, size_t bytes) {
  const size_t most_moves = (size_t)game->max_moves;
  /* A frame copies its moves as soon as they are listed, so one list serves all. */
  uint32_t* moves = TAKE(memory, most_moves, uint32_t);
  search->root = new_position_with_list(memory, game);
  for (int i = 0; i < MostFrames; i++) {
    search->frames[i].position = new_position(memory, game, moves);
  }
  search->capacity = bytes / sizeof(Keyed);
  if (search->capacity / MostFrames > most_moves) search->capacity = MostFrames * most_moves;
  if (search->capacity < most_moves) search->capacity = most_moves;
  search->keyed = TAKE(memory, search->capacity, Keyed);
  search->settled = TAKE(memory, most_moves, champion_move);
  search->deeper = TAKE(memory, most_moves, champion_move);
#if WITH_VALUE
  search->valuer = new_valuer(memory);
#endif
#if WITH_FORMULA
  search->policy = new_policy(memory, game);
#endif
}

/* Nothing is kept from one position to the next. */
static void prepare(Search* search, const void* state, bool may_reuse) {
  (void)state, (void)may_reuse;
  for (int i = 0; i < MostFrames; i++) search->frames[i].killer = 0;
  search->level = search->depth = 0;
  search->nodes = search->nodes_before = search->budget = 0;
  search->finished = 0;
  search->reached_horizon = search->ended = search->has_result = false;
}

/* Ties fall at random. */
static void start(Search* search) {
  const uint32_t count = count_moves(&search->root);
  uint32_t* moves = search->frames[0].position.moves;
  memcpy(moves, search->root.moves, count * sizeof *moves);
  shuffle(&search->random, moves, count);
  for (uint32_t i = 0; i < count; i++) {
    search->keyed[i] = keyed(priority_of(&search->root, moves[i]), ~i, moves[i]);
  }
  sort(search->keyed, count);
  for (uint32_t i = 0; i < count; i++) {
    const champion_move move = {search->keyed[i].item, 0, 0};
    search->deeper[i] = move;
  }
  search->depth = 1;
}

static void finish_depth(Search* search) {
  memcpy(search->settled, search->deeper, search->finished * sizeof(champion_move));
  search->ended = search->depth == DEEPEST || !search->reached_horizon ||
                  fabs(search->settled[0].value) > BOUND;
  search->depth++;
  search->finished = 0;
  search->reached_horizon = false;
}

static void finish_move(Search* search) {
  uint32_t at = search->finished++;
  champion_move move = search->deeper[at];
  move.value = search->result;
  move.visits += (double)(search->nodes - search->nodes_before);
  for (; at > 0 && search->deeper[at - 1].value < move.value; at--) {
    search->deeper[at] = search->deeper[at - 1];
  }
  search->deeper[at] = move;
  search->nodes_before = search->nodes;
  search->has_result = false;
  if (search->finished == count_moves(&search->root)) finish_depth(search);
}

/* False once more cannot help. The first depth is always finished, so that there is a move. */
static bool search_on(Search* search, int simulations) {
  if (search->depth == 0) start(search);
  search->budget += (uint64_t)simulations * POSITIONS_FOR_A_SIMULATION;
  while (!search->ended && (search->depth == 1 || search->nodes <= search->budget)) {
    if (search->has_result) {
      finish_move(search);
    } else {
      step(search);
    }
  }
  return !search->ended;
}

/* The best move so far is searched first, so one that is now ahead of it is better. */
static const champion_move* best_first(const Search* search) {
  const bool helps = search->finished > 0 && search->deeper[0].value >= -BOUND;
  return helps ? search->deeper : search->settled;
}

static uint32_t best_move(const Search* search) {
  return search->depth == 0 ? search->root.moves[0] : best_first(search)->move;
}

/* Writes the moves and counts them. Only the first one's value is exact: the others may be worse.
 */
static uint32_t appraise(const Search* search, champion_move* moves) {
  const uint32_t count = search->depth == 0 ? 0 : (uint32_t)search->root.count;
  for (uint32_t i = 0; i < count; i++) {
    moves[i] = best_first(search)[i];
    double lead = moves[i].value;
#if !WITH_VALUE
    if (fabs(lead) <= BOUND) lead /= 2 + fabs(lead);
#endif
    moves[i].value = 0.5 + 0.5 * clamped(lead, 1);
  }
  return count;
}
