/* ---- The move that the tree search plays ---- */
#pragma once

#include "player.h"
#include "selection.h"

/* An unsigned number in the order of the floats. */
static uint32_t order_of(float value) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return value < 0 ? 0x80000000 - (bits & 0x7fffffff) : bits | 0x80000000;
}

/* Its item is the inverse of the index, so that the earliest wins a tie. */
static Keyed preference_for(const Tree* tree, uint32_t child) {
  const Node* node = &tree->nodes[child];
  const float mean = (float)mean_with_minimax(node);
  if (is_lost(node)) return keyed(-1, order_of(node->outlook), ~child);
  if (!FINAL_BY_MEAN) return keyed(node->visits, order_of(mean), ~child);
  if (node->visits == 0) return keyed(0, 0, ~child);
  /* The mean of a proven move that is left alone is that of the time before the proof. */
  const bool is_settled = !REVISIT && node->proven;
#if WITH_AMAF
  return keyed(1, order_of((float)(is_settled ? 0.5 + 0.5 * node->outlook : rave_score(node, 0))),
               ~child);
#else
  return keyed(1, order_of(is_settled ? node->outlook : mean), ~child);
#endif
}

#if WITH_SETS
/* With the solver it takes a win in one move, unless that may be a win only in its guess. */
static uint32_t best_move(Search* search) {
  const Tree* tree = &search->tree;
  const Node* root = tree->nodes;
  Position* next = &search->child;
  for (int i = 0; SOLVER && !GAME_HIDES && i < search->root.count; i++) {
    play_into(next, &search->root, search->root.moves[i]);
    if (count_moves(next) == 0 && next->game->result(next->state, search->root.side) == 1) {
      return search->root.moves[i];
    }
  }
  if (root->children == 0) return search->root.moves[0];
  Keyed best = preference_for(tree, root->first_child);
  for (uint32_t i = 1; i < root->children; i++) {
    const Keyed other = preference_for(tree, root->first_child + i);
    if (comes_before(other, best)) best = other;
  }
  return tree->nodes[~best.item].move;
}
#else
static bool is_safe(Search* search, const Node* node) {
  if (is_lost(node)) return false;
#if WITH_VALUE
  /* The value has looked at every reply already. */
  if (node->children > 0 && node->children == node->moves) return true;
#endif
  return !loses(&search->lookout, &search->root, node->move);
}

/* With the solver this is the quickest win if it has proved one, and never a move that loses at
 * once while another does not. */
static uint32_t best_move(Search* search) {
  const Tree* tree = &search->tree;
  const Node* root = tree->nodes;
  Keyed* order = search->keyed;
  if (root->children == 0) return search->root.moves[0];
  for (uint32_t i = 0, child = root->first_child; i < root->children; i++, child++) {
    order[i] =
        root->proven ? keyed(tree->nodes[child].outlook, 0, ~child) : preference_for(tree, child);
  }
  sort(order, root->children);
  if (!SOLVER || root->proven) return tree->nodes[~order[0].item].move;
  for (uint32_t i = 0; i < root->children; i++) {
    const Node* child = &tree->nodes[~order[i].item];
    if (is_safe(search, child)) return child->move;
  }
  for (uint32_t i = 0; i < root->moves; i++) {
    const uint32_t move = search->root.moves[i];
    if (find_child(tree, root, move) == None && !loses(&search->lookout, &search->root, move)) {
      return move;
    }
  }
  return tree->nodes[~order[0].item].move;
}
#endif

/* Writes the moves that have a value, in the tree's order, and counts them. */
static uint32_t appraise(const Search* search, champion_move* moves) {
  const Node* root = search->tree.nodes;
  uint32_t count = 0;
  for (uint32_t i = 0; i < root->children; i++) {
    const Node* child = &search->tree.nodes[root->first_child + i];
    if (child->visits == 0) continue;
    moves[count].move = child->move;
#if WITH_VALUE
    moves[count].visits = child->visits - 1;
#else
    moves[count].visits = child->visits;
#endif
    moves[count++].value =
        0.5 + 0.5 * (child->proven ? clamped(child->outlook, 1) : mean_with_minimax(child));
  }
  return count;
}
