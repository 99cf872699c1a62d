/* ---- One simulation: down the tree, a reward for the leaf, and back up ---- */
#pragma once

#if WITH_SETS
#include "information_sets.h"
#else
#include "descent.h"
#endif
#if WITH_PLAYOUTS
#include "playout.h"
#endif

#if WITH_MOVE_TABLES
/* The playout has noted its moves after those of the path. */
static void add_to_move_tables(Search* search, const double* rewards) {
  const int depth = search->length - 1, count = depth + search->steps;
  Credit* credits = search->credits;
  for (int i = 0; i < depth; i++) {
    credits[i].move = search->path[i + 1].node->move;
    credits[i].side = search->path[i].node->mover;
    credits[i].chance = search->path[i].node->chance;
  }
  for (int i = 0; i < count; i++) credits[i].reward = (float)rewards[credits[i].side];
  search->recorded++;
#if WITH_GRAVE
  const Simulation simulation = {credits, count, depth, search->recorded, NULL};
  record_for_grave(&search->grave, &search->pool, simulation);
#endif
#if WITH_MAST
  record_for_mast(&search->mast, &search->pool, credits, count, search->recorded);
#endif
}
#endif

static void back_up(Search* search, const double* rewards) {
  const Visit* path = search->path;
  for (int i = search->length - 1; i >= 0; i--) {
    Node* node = path[i].node;
    add_reward(node, rewards[path[i].chooser]);
#if WITH_RAVE
    if (i == search->length - 1 || node->chance) continue;
    note_played(&search->played, node->mover, path[i + 1].node->move);
    reward_played(&search->played, &search->tree, node, rewards[node->mover]);
#endif
  }
#if WITH_MOVE_TABLES
  add_to_move_tables(search, rewards);
#endif
#if !WITH_SETS
  update_outlooks(search);
#endif
}

static void simulate(Search* search) {
  const Visit top = {search->tree.nodes, search->root.side};
  double rewards[GAME_PLAYERS] = {0};
#if WITH_RAVE
  forget_played(&search->played);
#endif
#if WITH_MOVE_TABLES
  search->steps = 0;
#endif
  assign(&search->leaf, &search->root);
  search->path[0] = top;
  search->length = 1;
  descend(search);
#if WITH_PLAYOUTS
  if (!estimate_leaf(search, rewards)) mix_in_playout(search, rewards);
#else
  estimate_leaf(search, rewards);
#endif
  back_up(search, rewards);
}
