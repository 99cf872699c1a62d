/* ---- Under a policy, a node gets its likeliest children first, and more as it is visited ---- */
#pragma once

#include "expansion.h"

/* A node is widened whenever its visits have grown by this factor, and so does its breadth. */
enum { WideningFactor = 4 };

static inline bool is_due_to_widen(const Tree* tree, uint32_t node) {
  double due = 1;
  for (int i = 0; i < tree->minimax[node].widenings; i++) due *= (double)WideningFactor;
  return tree->nodes[node].visits >= due;
}

/* Lists the moves, with their odds as keys, and gives the sum of those. */
static inline double rate_by_policy(Search* search, const Position* position, Trail trail) {
  Scratch* scratch = search->scratch;
  Rater* rater = search->valuer->rater;
  const Side side = mover_of(position);
  list_into(scratch, &scratch->list, position);
  const uint32_t count = scratch->list.count;
  Keyed* rated = room_to_sort(scratch, count);
  observe(position, rater->policy.game.description, side, cells_to_rate(rater, side),
          numbers_to_rate(rater, side));
  begin_rating(rater, side, count, trail);
  double total = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t move = scratch->list.moves[i];
    int32_t logit = logit_of(rater, locate(position, move));
    if (SETTINGS_OF(search)->history)
      logit +=
          (int32_t)((float)LogitUnit * history_of(search->statistics->history, side, move)->favour);
    rated[i] = keyed(odds_of(logit), 0, move);
    total += rated[i].key;
  }
  search->nodes += 1 + count / 16;
  return total;
}

/* Leaves the rated moves that are to become children at the front, and counts them: those within
 * the node's breadth of the likeliest, and at least the best that has no child yet. */
static inline uint32_t choose_newcomers(const Search* search, uint32_t node, bool needs_one) {
  const Tree* tree = search->tree;
  Keyed* rated = search->scratch->keyed;
  const uint32_t count = search->scratch->list.count;
  double least = 0, best_left = 0;
  uint32_t left = 0, chosen = 0;
  for (uint32_t i = 0; i < count; i++) {
    least = larger(least, rated[i].key);
    if (find_child(tree, node, rated[i].item) != kNone) continue;
    best_left = larger(best_left, rated[i].key);
    rated[left++] = rated[i];
  }
  least /= SETTINGS_OF(search)->breadth;
  if (node == kRoot) least /= (double)WideningFactor;
  for (int i = 0; i < tree->minimax[node].widenings; i++) least /= (double)WideningFactor;
  if (needs_one && least > best_left) least = best_left;
  const double curiosity = node == kRoot ? SETTINGS_OF(search)->curiosity : 0;
  for (uint32_t i = 0; i < left && chosen < kMostValued; i++) {
    rated[chosen] = rated[i];
    chosen += rated[i].key >= least || (curiosity > 0 && uniform(search->random) < curiosity);
  }
  return chosen;
}

/* Makes and values more children of a node at which a side is to move. */
KERNEL_APART void widen(Search* search, uint32_t node, const Position* position, Trail trail,
                        bool needs_one) {
  Tree* tree = search->tree;
  const double total = rate_by_policy(search, position, trail);
  open_node(&tree->nodes[node], position, search->scratch->list.count);
  const uint32_t count = choose_newcomers(search, node, needs_one);
  if (count > 0 && node != kRoot && !has_room(tree, node, count)) {
    search->full = true;
    return;
  }
  if (tree->minimax[node].widenings < UINT8_MAX) tree->minimax[node].widenings++;
  if (count == 0) return;
  const uint32_t first = make_room_for_children(tree, node, count);
  /* Ties fall at random, as they do without a policy. */
  for (uint32_t i = 0, next = below(search->random, count); i < count; i++) {
    const Keyed rated = search->scratch->keyed[next];
    next = next + 1 < count ? next + 1 : 0;
    value_child(search, first + i, position, rated.item, tree->nodes[node].mover);
    tree->minimax[first + i].weight = (uint32_t)(rated.key / total * (double)PriorUnit);
  }
  search->nodes += count;
}

static inline bool may_widen(const Search* search, uint32_t node) {
  const Node* parent = &search->tree->nodes[node];
  return parent->children < fewer(parent->moves, kMostValued) && (node == kRoot || !search->full);
}

/* Says whether the descent goes on, which it does not from a node that had no children. */
static inline bool widen_if_due(Search* search, uint32_t node, const Position* position,
                                Trail trail) {
  const bool is_leaf = search->tree->nodes[node].children == 0;
  if (is_leaf || (may_widen(search, node) && is_due_to_widen(search->tree, node))) {
    widen(search, node, position, trail, is_leaf);
  }
  return !is_leaf;
}
