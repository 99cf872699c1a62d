/* ---- Expansion: how nodes get their children. The leaf is always at the node. ---- */
#pragma once

#include "mcts_state.h"

/* Of a node with more moves, the formula ranks none, and RAVE makes the children one by one. */
enum { MostRanked = 512 };

static void open_node(Node* node, Position* position) {
  node->moves = count_moves(position);
  node->mover = (uint8_t)position->side;
  node->chance = position->chance;
}

/* If the side to move can win at once, gives the node that child, proven. */
static uint32_t add_winning_move(Search* search, Node* node) {
  Tree* tree = &search->tree;
  uint32_t move = 0;
  if (!find_winning_move(&search->lookout, &search->leaf, &move)) return None;
  uint32_t child = find_child(tree, node, move);
  /* This can happen only at the root, where the win is worth more than the tree. */
  if (child == None && node->children > 0 && !has_room(tree, node, 1)) clear(tree);
  open_node(node, &search->leaf);
  if (child == None) child = add_child(tree, node, move);
  Node* win = &tree->nodes[child];
  win->outlook = kWinNow;
  win->proven = true;
  win->mean = 1;
  add_reward(win, 1);
  return child;
}

#if WITH_PRIOR
static bool is_ranked(const Node* node) { return !node->chance && node->moves <= MostRanked; }

/* Lists the moves that have no child yet, the formula's best first and ties at random. */
static void rank_untried(Search* search, const Node* node) {
  uint32_t count = count_moves(&search->leaf), *moves = search->moves;
  memcpy(moves, search->leaf.moves, count * sizeof *moves);
  for (uint32_t i = 0; i < node->children; i++) {
    uint32_t at = 0;
    while (moves[at] != search->tree.nodes[node->first_child + i].move) at++;
    moves[at] = moves[--count];
  }
  if (count == 1) return;
  for (uint32_t i = 0; i < count; i++) {
    const float merit = merit_of(search->policy, &search->leaf, moves[i]);
    /* NaN is worse than everything else. */
    search->keyed[i] = keyed(isnan(merit) ? -INFINITY : clamped(merit, 1e300),
                             (uint32_t)(next_bits(&search->random) >> 32), moves[i]);
  }
  sort(search->keyed, count);
  for (uint32_t i = 0; i < count; i++) moves[i] = search->keyed[i].item;
}
#endif

#if WITH_VALUE
static void order_moves(Search* search, const Node* node) {
  const uint32_t count = node->moves, *listed = search->leaf.moves;
#if WITH_PRIOR
  if (is_ranked(node)) {
    rank_untried(search, node);
    return;
  }
#endif
  /* Ties fall at random, and yet similar moves stay together, which makes them cheap to value. */
  const uint32_t first = count > MostAtOnce ? 0 : below(&search->random, count);
  memcpy(search->moves, listed + first, (count - first) * sizeof *listed);
  memcpy(search->moves + count - first, listed, first * sizeof *listed);
  if (count > MostAtOnce) shuffle(&search->random, search->moves, count);
}

/* Makes and values all the children. The value counts as a first visit. */
static void add_valued(Search* search, Node* node) {
  Tree* tree = &search->tree;
  open_node(node, &search->leaf);
  const uint32_t taken = node->moves < MostAtOnce ? node->moves : (uint32_t)MostAtOnce;
  if (taken == 0) return;
  if (!has_room(tree, node, taken)) {
    search->full = true;
    return;
  }
  order_moves(search, node);
  node->first_child = grow(tree, slots_for(taken, node->moves));
  node->children = taken;
  for (uint32_t i = 0; i < taken; i++) {
    Node* child = &tree->nodes[node->first_child + i];
    child->move = search->moves[i];
    play_into(&search->child, &search->leaf, child->move);
    if (count_moves(&search->child) == 0) {
      prove_ending(child, &search->child, node->mover);
    } else {
#if WITH_TRANSPOSITIONS
      child->outlook =
          known_value(search->known, search->valuer, &search->child, node->mover, &child->key);
#else
      child->outlook = value_for(search->valuer, &search->child, node->mover);
#endif
    }
    if (node->chance) child->weight = weight_of(&search->leaf, child->move);
    child->visits = 1;
    child->mean = clamped(child->outlook, 1);
  }
}
#else
static uint32_t add_drawn(Search* search, Node* node, uint32_t move, uint32_t drawn) {
  const uint32_t child = add_child(&search->tree, node, move);
  search->tree.nodes[child].drawn = drawn;
  if (node->chance) search->tree.nodes[child].weight = weight_of(&search->leaf, move);
  return child;
}

#if WITH_PRIOR
/* One ranking serves all the slots that are set aside: a move waits in each. */
static uint32_t add_best_untried(Search* search, Node* node) {
  Tree* tree = &search->tree;
  const uint32_t tried = node->children;
  if (tried < slots_for(tried, node->moves)) return node->first_child + node->children++;
  rank_untried(search, node);
  const uint32_t child = add_child(tree, node, search->moves[0]);
  for (uint32_t i = 1; tried + i < slots_for(tried + 1, node->moves); i++) {
    tree->nodes[child + i].move = search->moves[i];
  }
  return child;
}
#endif

static uint32_t next_child(Search* search, Node* node) {
  const Node* tried = search->tree.nodes + node->first_child;
#if WITH_PRIOR
  if (is_ranked(node)) return add_best_untried(search, node);
#endif
  const uint32_t drawn =
      node->children + below(&search->random, count_moves(&search->leaf) - node->children);
  /* Fisher-Yates without the array: child i swapped places i and its `drawn`, so undo the swaps. */
  uint32_t index = drawn;
  for (uint32_t i = node->children; i-- > 0;) index = tried[i].drawn == index ? i : index;
  return add_drawn(search, node, search->leaf.moves[index], drawn);
}

#if WITH_AMAF
/* RAVE learns about moves before it tries them, so it makes all the children at once. */
static uint32_t add_all(Search* search, Node* node) {
#if WITH_PRIOR
  rank_untried(search, node);
#else
  memcpy(search->moves, search->leaf.moves, node->moves * sizeof(uint32_t));
  shuffle(&search->random, search->moves, node->moves);
#endif
  for (uint32_t i = 0; i < node->moves; i++) add_child(&search->tree, node, search->moves[i]);
  return node->first_child;
}
#endif

static uint32_t first_child(Search* search, Node* node) {
  if (count_moves(&search->leaf) == 0) return None;
  const uint32_t index = draw_index(&search->leaf, &search->random);
  open_node(node, &search->leaf);
  if (!has_room(&search->tree, node, 1)) return None;
#if WITH_PRIOR
  /* Widening may never come to the move that wins. */
  if (SOLVER && WIDENING > 0 && node != search->tree.nodes) {
    const uint32_t win = add_winning_move(search, node);
    if (win != None) return win;
  }
#endif
#if WITH_AMAF
  if (!node->chance && node->moves <= MostRanked && has_room(&search->tree, node, node->moves)) {
    return add_all(search, node);
  }
#endif
#if WITH_PRIOR
  if (is_ranked(node)) return add_best_untried(search, node);
#endif
  return add_drawn(search, node, search->leaf.moves[index], index);
}
#endif
