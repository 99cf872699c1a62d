/* ---- The way to a leaf in a duel, and what the tree knows of that leaf ---- */
#pragma once

#include "expansion.h"
#include "selection.h"

/* The child to go on to, or None if the node itself is the leaf. */
static uint32_t child_of(Search* search, Node* node) {
  Position* leaf = &search->leaf;
#if WITH_GRAVE
  pass_node(&search->grave, &search->tree, node);
#endif
  if (node->children == 0) {
#if WITH_VALUE
    add_valued(search, node);
    return None;
#elif WITH_GRAVE
    /* Only GRAVE knows something of children that have just been made. */
    const uint32_t first = first_child(search, node);
    if (node->children <= 1) return first;
#else
    return first_child(search, node);
#endif
  }
  if (node->chance) {
    const uint32_t outcome = leaf->moves[draw_index(leaf, &search->random)];
    const uint32_t child = find_child(&search->tree, node, outcome);
#if !WITH_VALUE
    if (child == None && has_room(&search->tree, node, 1))
      return add_drawn(search, node, outcome, 0);
#endif
    return child;
  }
#if WITH_SWAP
  /* No playout makes the swap, so it gets every 16th simulation while it is far behind. */
  if (node == search->tree.nodes && node->visits % 16 == 0) {
    const uint32_t swap = find_child(&search->tree, node, SWAP_MOVE);
    for (uint32_t i = 0; swap != None && !is_lost(node + swap) && i < node->children; i++) {
      if (node[node->first_child + i].visits > 2 * node[swap].visits) return swap;
    }
  }
#endif
#if WITH_GRAVE
  lend_means(&search->grave, &search->tree, node);
#endif
#if WITH_VALUE
  return select_child(search, node);
#else
  const uint32_t child = select_child(search, node);
  return child != None ? child : next_child(search, node);
#endif
}

static void descend(Search* search) {
  for (Node* node = search->tree.nodes; !node->proven && search->length < LongestPath;) {
    const uint32_t child = child_of(search, node);
    if (child == None) return;
    node = go_to(search, node, child);
    if (node->visits < VISITS_TO_EXPAND) return;
  }
}

/* Writes each side's reward, and says whether it is exact. A proof needs no other evidence. */
static bool estimate_leaf(Search* search, double* rewards) {
  const Visit last = search->path[search->length - 1];
  Node* node = last.node;
#if WITH_VALUE
  if (node->children > 0) update_outlook(&search->tree, node, last.chooser);
#else
  if (SOLVER && node->children > 0) {
    update_outlook(&search->tree, node, last.chooser);
  } else if (SOLVER && !node->proven && count_moves(&search->leaf) == 0) {
    prove_ending(node, &search->leaf, last.chooser);
  }
#endif
  rewards[last.chooser] = clamped(node->outlook, 1);
  rewards[1 - last.chooser] = -rewards[last.chooser];
  return node->proven;
}

#if WITH_TRANSPOSITIONS
/* A proof is passed on as a guess: positions that look the same may differ in their history. */
static void share_outlooks(Search* search) {
  const Node* last = search->path[search->length - 1].node;
  for (int i = 1; i < search->length && !search->has_met_cycle; i++) {
    const Visit visit = search->path[i];
    if (visit.node->key == 0) continue;
    search->has_met_cycle = visit.node != last && visit.node->key == last->key;
    if (search->has_met_cycle) {
      memset(search->known, 0, sizeof search->known);
    } else {
      note_value(search->known, visit.node->key, visit.chooser,
                 (float)clamped(visit.node->outlook, kSurestGuess));
    }
  }
}
#endif

static void update_outlooks(Search* search) {
  const Visit* path = search->path;
#if !WITH_VALUE
  if (!path[search->length - 1].node->proven) return;
#endif
  for (int i = search->length - 2; i >= 0; i--) {
    update_outlook(&search->tree, path[i].node, path[i].chooser);
  }
#if WITH_TRANSPOSITIONS
  share_outlooks(search);
#endif
}
