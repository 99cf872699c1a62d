/* ---- What a value or a policy makes of moves before they are tried, beyond duels ---- */
#pragma once

#include "search.h"

/* From -1 to 1: the side's result if the position has no moves, or else its value. */
static inline float worth_of(Search* search, const Position* position, uint32_t moves, Side side) {
  search->nodes++;
  return moves == 0 ? 2 * result_for_seat(position, side) - 1
                    : value_for(search->valuer, position, moves, side);
}

/* Writes each listed move's merit or else its worth as its key, and its index as its item. */
static inline Keyed* rate_listed(Search* search, const Position* position, const MoveList* list) {
  Scratch* scratch = search->scratch;
  Keyed* rated = room_to_sort(scratch, list->count);
  const bool has_policy = has_deep_policy(&search->valuer->network);
  if (has_policy) perceive_for_policy(search->valuer, position, count_moves(position));
  for (uint32_t i = 0; i < list->count; i++) {
    const uint32_t move = list->moves[i];
    const Position* after = has_policy ? NULL : play_into(scratch, &scratch->next, position, move);
    rated[i] = keyed(has_policy ? deep_merit(search->valuer, position, move)
                                : worth_of(search, after, count_moves(after), mover_of(position)),
                     0, i);
  }
  return rated;
}

/* As that, but merits are moved so that the best is the position's own worth. */
static inline const Keyed* estimate_listed(Search* search, const Position* position,
                                           const MoveList* list) {
  Keyed* rated = rate_listed(search, position, list);
  if (!has_deep_policy(&search->valuer->network)) return rated;
  double best = rated[0].key;
  for (uint32_t i = 1; i < list->count; i++) best = rated[i].key > best ? rated[i].key : best;
  const double worth = worth_of(search, position, count_moves(position), mover_of(position));
  for (uint32_t i = 0; i < list->count; i++) rated[i].key = clamped(rated[i].key - best + worth, 1);
  return rated;
}

/* A merit counts as so many visits. */
static const double kVisitsOfAMerit = 8;

/* The best of a node's first `legal` children, whose means are each drawn towards its merit. A mean
 * is one over all guesses, but a merit knows the hand that the mover holds in this one. */
static inline uint32_t best_by_merit(Search* search, uint32_t node, const Position* position,
                                     uint32_t legal) {
  const Settings* settings = SETTINGS_OF(search);
  const uint32_t first = search->tree->nodes[node].first_child;
  if (legal == 1) return first;
  const Node* children = search->tree->nodes + first;
  Keyed* merits = room_to_sort(search->scratch, legal);
  search->nodes++;
  perceive_for_policy(search->valuer, position, legal);
  uint32_t visits = 0;
  double excess = 0;
  for (uint32_t i = 0; i < legal; i++) {
    merits[i].key = deep_merit(search->valuer, position, children[i].move);
    visits += children[i].visits;
    excess += children[i].visits * (children[i].mean - merits[i].key);
  }
  excess /= visits;
  const double width =
      settings->c / settings->q_slope * visits_root_log(search->scratch->host, visits);
  uint64_t best = 0;
  for (uint32_t i = 0; i < legal; i++) {
    const double share = 1 / (children[i].visits + kVisitsOfAMerit);
    const double doubt = excess + merits[i].key - children[i].mean;
    const double score = children[i].mean + kVisitsOfAMerit * share * doubt + width * sqrt(share);
    const uint64_t key = (uint64_t)order_of((float)score) << 32 | ~i;
    best = key > best ? key : best;
  }
  return first + ~(uint32_t)best;
}
