/* ---- The way to a leaf with more than two players or hidden hands (Cowling et al.) ---- */
#pragma once

#include "selection.h"

/* Each descent starts from another guess at what is hidden, so a node stands for all the positions
 * that its moves lead to. Its children are the moves of all of them, and each descent chooses among
 * those that are legal in its own. */

/* Stands in for the number of a node's moves over all guesses, which is never known. */
enum { Uncounted = 1 << 30 };
/* Who moves may be hidden too, so a child keeps the seat that chose it, or this. */
enum { ByChance = GAME_PLAYERS };

static void describe(Search* search, Node* node) {
  const bool is_certain = !GAME_HIDES || node == search->tree.nodes;
  node->moves = is_certain ? count_moves(&search->leaf) : (uint32_t)Uncounted;
  node->mover = (uint8_t)search->leaf.side;
  node->chance = search->leaf.chance;
}

static uint32_t add_chosen(Tree* tree, Node* node, uint32_t move) {
  const uint32_t child = add_child(tree, node, move);
  tree->nodes[child].chooser = node->chance ? (uint8_t)ByChance : node->mover;
  return child;
}

/* Each takes its subtree along. */
static void swap_siblings(Node* one, Node* other) {
  if (one == other) return;
  const Node kept = *one;
  *one = *other;
  *other = kept;
}

/* Puts the legal children first and counts them. The moves without a child are left at the front
 * of search->moves. */
static uint32_t gather_legal(Search* search, const Node* node) {
  Node* children = search->tree.nodes + node->first_child;
  uint32_t legal = 0, untried = count_moves(&search->leaf), *moves = search->moves;
  memcpy(moves, search->leaf.moves, untried * sizeof *moves);
  for (uint32_t i = 0; i < node->children && untried > 0; i++) {
    uint32_t at = 0;
    while (at < untried && moves[at] != children[i].move) at++;
    if (at == untried || children[i].chooser != node->mover) continue;
    moves[at] = moves[--untried];
    swap_siblings(children + legal++, children + i);
  }
  return legal;
}

#if WITH_VALUE
/* From -1 to 1: the side's result if the game is over, or else its value. */
static float worth_of(Search* search, Position* position, int side) {
  if (count_moves(position) == 0) return reward_of(position, side);
  return value_for(search->valuer, position, side);
}
#endif

#if WITH_SHUFFLE
/* A value and RAVE have something to say of untried moves, so they get a child for each. */
static void add_untried(Search* search, Node* node, uint32_t legal, uint32_t untried) {
  Tree* tree = &search->tree;
  shuffle(&search->random, search->moves, untried);
  for (uint32_t i = 0; i < untried; i++) {
    Node* child = &tree->nodes[add_chosen(tree, node, search->moves[i])];
#if WITH_VALUE
    /* The value counts as a first visit. */
    play_into(&search->child, &search->leaf, child->move);
    child->visits = 1;
    child->mean = worth_of(search, &search->child, node->mover);
#endif
    swap_siblings(tree->nodes + node->first_child + legal + i, child);
  }
}
#endif

static uint32_t chance_child(Search* search, Node* node) {
  Tree* tree = &search->tree;
  const uint32_t outcome = search->leaf.moves[draw_index(&search->leaf, &search->random)];
  describe(search, node);
  for (uint32_t child = node->first_child; child < node->first_child + node->children; child++) {
    if (tree->nodes[child].move == outcome && tree->nodes[child].chooser == ByChance) return child;
  }
  return has_room(tree, node, 1) ? add_chosen(tree, node, outcome) : +None;
}

/* The child to go on to, or None if the node itself is the leaf. */
static uint32_t child_of(Search* search, Node* node) {
  Tree* tree = &search->tree;
  uint32_t legal = node->children;
#if WITH_GRAVE
  pass_node(&search->grave, tree, node);
#endif
  if (search->leaf.chance) return chance_child(search, node);
  if (legal == 0 || legal != node->moves) {
    if (count_moves(&search->leaf) == 0) return None;
    describe(search, node);
    legal = gather_legal(search, node);
    const uint32_t untried = count_moves(&search->leaf) - legal;
#if WITH_SHUFFLE
    if (untried > 0 && has_room(tree, node, untried)) {
      add_untried(search, node, legal, untried);
      legal += untried;
    }
#else
    if (untried > 0 && has_room(tree, node, 1)) {
      return add_chosen(tree, node, search->moves[below(&search->random, untried)]);
    }
#endif
    if (legal == 0) return None;
  }
#if WITH_GRAVE
  lend_means(&search->grave, tree, node);
#endif
  return best_child(search, node, legal);
}

/* A leaf follows a player's move. Under a value, that is the best move of a new node. */
static void descend(Search* search) {
  if (GAME_HIDES) guess(&search->leaf, next_bits(&search->random));
  for (Node* node = search->tree.nodes; search->length < LongestPath;) {
#if WITH_VALUE
    const bool is_last = node->children == 0;
#else
    const bool is_last = false;
#endif
    const uint32_t child = child_of(search, node);
    if (child == None) return;
    const bool chance = node->chance;
    node = go_to(search, node, child);
    if (!chance && (is_last || node->visits < VISITS_TO_EXPAND)) return;
  }
}

/* Writes the reward of each side that has moved on the way, and says whether it is exact. */
static bool estimate_leaf(Search* search, double* rewards) {
#if WITH_VALUE
  Position* leaf = &search->leaf;
  bool valued[GAME_PLAYERS] = {false};
  for (int left = AHEAD; left > 0 && count_moves(leaf) > 0;) {
    left -= !leaf->chance;
    play(leaf, leaf->moves[draw_index(leaf, &search->random)]);
  }
  for (int i = 0; i < search->length - 1; i++) {
    const Node* node = search->path[i].node;
    if (node->chance || valued[node->mover]) continue;
    valued[node->mover] = true;
    rewards[node->mover] = worth_of(search, leaf, node->mover);
  }
  return count_moves(leaf) == 0;
#else
  (void)search, (void)rewards;
  return false;
#endif
}
