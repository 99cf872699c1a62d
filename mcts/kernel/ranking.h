/* ---- Putting moves in the order of an evolved formula, whose scale does not matter ---- */
#pragma once

#include "scratch.h"
#include "tree.h"

/* Of a node with more moves, the formula ranks none, and RAVE makes the children one by one. */
static const uint32_t kMostRanked = 512;

/* Lists in scratch->list the best `wanted` moves that are not among the children, or as many as
 * there are, with ties at random. */
KERNEL_APART void rank_untried(Scratch* scratch, const Position* position, const Node* children,
                               uint32_t tried, uint32_t wanted, Random* random) {
  MoveList* list = &scratch->list;
  list_into(scratch, list, position);
  for (uint32_t i = 0; i < tried; i++) {
    uint32_t at = 0;
    while (list->moves[at] != children[i].move) at++;
    list->moves[at] = list->moves[--list->count];
  }
  if (list->count == 1) return;
  Keyed* order = room_to_sort(scratch, list->count);
  for (uint32_t first = 0; first < list->count; first += MostRated) {
    const uint32_t count = fewer(MostRated, list->count - first), *moves = list->moves + first;
    float merits[MostRated];
    rate_moves(scratch->host, position, moves, count, merits);
    for (uint32_t i = 0; i < count; i++) {
      /* NaN is worse than everything else. */
      const double key = isnan(merits[i]) ? -INFINITY : clamped(merits[i], 1e300);
      order[first + i] = keyed(key, (uint32_t)(next_bits(random) >> 32), moves[i]);
    }
  }
  sort_first(order, list->count, fewer(wanted, list->count));
  list->count = fewer(wanted, list->count);
  for (uint32_t i = 0; i < list->count; i++) list->moves[i] = order[i].item;
}
