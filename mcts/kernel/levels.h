/* ---- Levels of difficulty ---- */
#pragma once

#include "basics.h"
#include "host.h"

/* A lower level thinks less, and then chooses among the moves that look nearly as good as the best,
 * so its mistakes are plausible ones. The top level is the search as it is. */
enum { TopLevel = 10 };

typedef struct {
  /* The most for a move. */
  int simulations;
  /* It plays one of so many best moves. Without this limit, a game's poor moves would outweigh the
   * good by their number alone. */
  uint32_t choices;
  /* In the logarithm of the odds of winning: a move that much worse is about e times rarer. */
  double temperature;
} Difficulty;

/* From level 1 up. */
static const Difficulty kDifficulties[TopLevel - 1] = {
    {1, 22, 2.6},  {1, 17, 1.4},  {3, 12, 0.95}, {6, 9, 0.72},  {13, 7, 0.56},
    {28, 5, 0.44}, {62, 4, 0.36}, {140, 3, 0.3}, {340, 2, 0.26}};

/* Writes the places of the moves, whose values lie between 0 and 1, with the search's choice first.
 * Only a tree search's visits tell how good a move is. */
static inline void rank_appraisals(const Appraisal* moves, uint32_t count, uint32_t choice,
                                   bool by_visits, Keyed* order) {
  for (uint32_t i = 0; i < count; i++) {
    /* A value only breaks ties between visits. A proven loss may have had many of those. */
    const double key =
        moves[i].value > 0 ? (by_visits ? 2 * moves[i].visits : 0) + moves[i].value : 0;
    order[i] = keyed(moves[i].move == choice ? INFINITY : key, ~i, i);
  }
  sort_first(order, count, count);
}

/* How likely a move is beside the best: about exp(-gap / temperature), in operations that round
 * alike everywhere. A win is never given away, and a loss never chosen. */
static inline double likelihood(double value, double best, double temperature) {
  if (value <= 0 || best >= 1) return 0;
  if (value >= best) return 1;
  const double gap = (best - value) / sqrt(best * (1 - best) * (value * (1 - value)));
  double odds = 1 + gap / (8 * temperature);
  for (int i = 0; i < 3; i++) odds *= odds;
  return 1 / odds;
}

/* The move to play at this level, of those that have been ranked. `luck` is uniform from 0 to 1. */
static inline uint32_t move_at_level(int level, const Appraisal* moves, const Keyed* order,
                                     uint32_t count, uint32_t choice, double luck) {
  const Difficulty difficulty = kDifficulties[level - 1];
  if (count == 0 || moves[order->item].move != choice) return choice;
  const Keyed* const end = order + fewer(count, difficulty.choices);
  const double best = moves[order->item].value;
  double total = 0;
  for (const Keyed* at = order; at < end; at++) {
    total += likelihood(moves[at->item].value, best, difficulty.temperature);
  }
  total *= luck;
  for (const Keyed* at = order; at < end; at++) {
    total -= likelihood(moves[at->item].value, best, difficulty.temperature);
    if (total < 0) return moves[at->item].move;
  }
  return choice;
}
