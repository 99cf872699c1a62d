/* ---- Chance in the open, for a value that knows the positions after moves best ---- */
#pragma once

#include "expansion.h"

/* Such a value has not learnt what each roll is good for. So an event keeps its own value until the
 * moves after all its outcomes have been valued. That takes a simulation for each outcome, which
 * keeps simulations short. */
enum { MostOutcomes = 128 };

static inline bool is_half_known(const Tree* tree, uint32_t event) {
  const uint32_t outcomes = tree->nodes[event].children;
  return outcomes <= MostOutcomes && tree->minimax[event].widenings < outcomes;
}

/* Values the moves after the next outcome that has any. */
static inline void value_next_outcome(Search* search, uint32_t event, const Position* position) {
  Tree* tree = search->tree;
  while (is_half_known(tree, event)) {
    const uint32_t child = tree->nodes[event].first_child + tree->minimax[event].widenings++;
    const Position* after =
        play_into(search->scratch, &search->scratch->reply, position, tree->nodes[child].move);
    if (is_proven(tree, child) || is_chance(after)) continue;
    add_valued(search, child, after);
    if (tree->nodes[child].children == 0) continue;
    update_minimax(SETTINGS_OF(search), tree, child, tree->nodes[event].mover);
    tree->nodes[child].mean = clamped(tree->minimax[child].value, 1);
    return;
  }
}

/* The one that has had the fewest visits for its weight. Drawing one would leave events below it
 * half known. */
static inline uint32_t neediest_outcome(const Tree* tree, uint32_t event) {
  const Node* parent = &tree->nodes[event];
  uint64_t best = 0;
  for (uint32_t i = 0, child = parent->first_child; i < parent->children; i++, child++) {
    const double need = tree->minimax[child].weight / tree->nodes[child].visits;
    const uint64_t key = (uint64_t)order_of(is_proven(tree, child) ? 0 : (float)need) << 32 | ~i;
    best = key > best ? key : best;
  }
  return parent->first_child + ~(uint32_t)best;
}

/* The child to go on to, or kNone if the simulation ends here. While the event stays half known,
 * the simulation counts for the root alone, so that the next one comes the same way. */
KERNEL_APART uint32_t child_of_event(Search* search, uint32_t event, Descent* descent) {
  Tree* tree = search->tree;
  if (tree->nodes[event].children == 0) {
    add_valued(search, event, descent->leaf);
    if (!is_half_known(tree, event)) return kNone;
  }
  if (!is_half_known(tree, event)) return neediest_outcome(tree, event);
  value_next_outcome(search, event, descent->leaf);
  if (is_half_known(tree, event)) descent->length = 1;
  return kNone;
}
