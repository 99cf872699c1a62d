/* ---- One simulation: down the tree, a reward for the leaf, and back up ---- */
#pragma once

#include "expansion.h"
#include "selection.h"
#if WITH_PLAYOUTS
#include "playout.h"
#endif

/* The child to go on to, or None if the node itself is the leaf. */
static uint32_t child_of(Search* search, Node* node) {
  Position* leaf = &search->leaf;
#if WITH_VALUE
  if (node->children == 0) {
    add_valued(search, node);
    return None;
  }
  if (!node->chance) return select_child(search, node);
  return find_child(&search->tree, node, leaf->moves[draw_index(leaf, &search->random)]);
#else
  if (node->children == 0) return first_child(search, node);
  if (!node->chance) {
    const uint32_t child = select_child(search, node);
    return child != None ? child : next_child(search, node);
  }
  const uint32_t outcome = leaf->moves[draw_index(leaf, &search->random)];
  const uint32_t child = find_child(&search->tree, node, outcome);
  if (child != None || !has_room(&search->tree, node, 1)) return child;
  return add_drawn(search, node, outcome, 0);
#endif
}

static void visit(Search* search, Node* node, int chooser) {
  search->path[search->length].node = node;
  search->path[search->length++].chooser = chooser;
}

static void descend(Search* search) {
  Node* node = search->tree.nodes;
  assign(&search->leaf, &search->root);
  search->length = 0;
  visit(search, node, search->root.side);
  while (!node->proven && search->length < LongestPath) {
    const uint32_t child = child_of(search, node);
    if (child == None) return;
    visit(search, &search->tree.nodes[child], node->mover);
    node = &search->tree.nodes[child];
    play(&search->leaf, node->move);
    if (node->visits < VISITS_TO_EXPAND) return;
  }
}

/* For the first side. A proof needs no other evidence. */
static double judge_leaf(Search* search) {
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
  const double estimate = clamped(node->outlook, 1) * (1 - 2 * last.chooser);
#if WITH_PLAYOUTS
  if (!node->proven) return PLAYOUT_SHARE * play_out(search) + (1 - PLAYOUT_SHARE) * estimate;
#endif
  return estimate;
}

static void back_up(Search* search, double reward) {
  const Visit* path = search->path;
#if WITH_VALUE
  const bool outlooks_change = true;
#else
  const bool outlooks_change = path[search->length - 1].node->proven;
#endif
  for (int i = search->length - 1; i >= 0; i--) {
    Node* node = path[i].node;
    add_reward(node, reward * (1 - 2 * path[i].chooser));
    if (i == search->length - 1) continue;
    if (outlooks_change) update_outlook(&search->tree, node, path[i].chooser);
#if WITH_RAVE
    if (node->chance) continue;
    note_played(&search->played, node->mover, path[i + 1].node->move);
    reward_played(&search->played, &search->tree, node, reward * (1 - 2 * node->mover));
#endif
  }
}

static void simulate(Search* search) {
#if WITH_RAVE
  forget_played(&search->played);
#endif
  descend(search);
  back_up(search, judge_leaf(search));
}
