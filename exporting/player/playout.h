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

/* Plays the leaf to its end, and gives the first side's result. */
static int play_out(Search* search) {
  Position* leaf = &search->leaf;
  Random random = seeded(next_bits(&search->random));
  for (int plies = 0;; plies++) {
    while (leaf->chance) play(leaf, leaf->moves[draw_index(leaf, &random)]);
    if (count_moves(leaf) == 0) return result_for(leaf, 0);
    if (CUTOFF > 0 && plies == CUTOFF) return 0;
#if WITH_CANDIDATES
    const uint32_t move = leaf->moves[best_candidate(search, &random)];
#else
    const uint32_t move = leaf->moves[below(&random, count_moves(leaf))];
#endif
#if WITH_RAVE
    note_played(&search->played, leaf->side, move);
#endif
    play(leaf, move);
  }
}
