/* ---- Playouts ---- */
#pragma once

#include "mcts_state.h"

#if WITH_CANDIDATES
/* The formula's best of some random moves. NaN is worse than everything else. */
static uint32_t best_candidate(Search* search, Random* random) {
  Position* leaf = &search->leaf;
  uint64_t fraction = 0;
  uint32_t best = 0;
  float best_merit = 0;
  for (int i = 0; i < CANDIDATES; i++) {
    if (i % 4 == 0) fraction = next_bits(random);
    const uint32_t index = take_digit(&fraction, count_moves(leaf));
    const float merit = merit_of(search->policy, leaf, leaf->moves[index]);
    if (i == 0 || merit > best_merit || (isnan(best_merit) && !isnan(merit))) {
      best = index;
      best_merit = merit;
    }
  }
  return best;
}
#endif

static uint32_t playout_move(Search* search, Random* random) {
#if WITH_CANDIDATES
  return search->leaf.moves[best_candidate(search, random)];
#elif WITH_MAST
  return draw_by_weight(&search->mast, &search->leaf, random);
#else
  return search->leaf.moves[below(random, count_moves(&search->leaf))];
#endif
}

/* Plays the leaf on, and says whether the game has ended. */
static bool play_out(Search* search) {
  Position* leaf = &search->leaf;
  Random random = seeded(next_bits(&search->random));
  for (int plies = 0;; plies++) {
    while (leaf->chance) play(leaf, leaf->moves[draw_index(leaf, &random)]);
    if (count_moves(leaf) == 0) return true;
    if (CUTOFF > 0 && plies == CUTOFF) return false;
    const uint32_t move = playout_move(search, &random);
#if WITH_RAVE
    note_played(&search->played, leaf->side, move);
#endif
#if WITH_MOVE_TABLES
    const Credit step = {move, 0, (uint8_t)leaf->side, false};
    if (search->steps < MostSteps) search->credits[search->length - 1 + search->steps++] = step;
#endif
    play(leaf, move);
  }
}

static void mix_in_playout(Search* search, double* rewards) {
  const bool ended = play_out(search);
#if WITH_SETS
  const float even = 2 * (1.0F / GAME_PLAYERS) - 1;
#else
  const int first = ended ? result_for(&search->leaf, 0) : 0;
#endif
  for (int side = 0; side < GAME_PLAYERS; side++) {
#if WITH_SETS
    const double own = ended ? reward_of(&search->leaf, side) : even;
#else
    const double own = side == 0 ? first : -first;
#endif
    rewards[side] = PLAYOUT_SHARE * own + (1 - PLAYOUT_SHARE) * rewards[side];
  }
}
