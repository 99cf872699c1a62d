/* ---- Monte Carlo tree search, from one position to the next ---- */
#pragma once

#include "final_move.h"
#include "simulation.h"

/* A node's count of its visits must not overflow. */
static const uint32_t kMostVisits = 4000000000;

static void set_up(Search* search, Memory* memory, const evomcts_game* game, size_t bytes) {
#if WITH_MOVE_TABLES
  search->pool = new_pool(memory, bytes / 2);
  bytes /= 2;
#endif
  search->tree = new_tree(memory, game, bytes);
  search->root = new_position_with_list(memory, game);
  search->leaf = new_position_with_list(memory, game);
  search->child = new_position_with_list(memory, game);
#if !WITH_SETS
  search->lookout.next = new_position_with_list(memory, game);
  search->lookout.reply = new_position_with_list(memory, game);
#endif
  search->moves = TAKE(memory, game->max_moves, uint32_t);
  search->keyed = TAKE(memory, game->max_moves, Keyed);
  for (int i = 0; i < FarthestReuse; i++) {
    search->trail[i] = new_position(memory, game, search->moves);
  }
  for (int n = 1; n < KnownLogs; n++) search->logs[n] = portable_log(n);
#if WITH_VALUE
  search->valuer = new_valuer(memory);
#endif
#if WITH_FORMULA
  search->policy = new_policy(memory, game);
#endif
  if (!memory->failed) clear(&search->tree);
}

static bool is_at(const Position* position, const void* state) {
  return memcmp(position->state, state, position->game->state_size) == 0;
}

/* The node with this state that lies exactly `depth` moves below the given one. */
static uint32_t find_state(Search* search, const Node* node, const Position* position, int depth,
                           const void* state) {
  Position* next = &search->trail[depth - 1];
  for (uint32_t at = node->first_child; at < node->first_child + node->children; at++) {
    const Node* child = &search->tree.nodes[at];
    /* A real choice of the same side would have been begun too. */
    const bool stops = child->children == 0 ||
                       (!child->chance && child->mover == search->root.side && child->moves > 1);
    if (depth > 1 && stops) continue;
    play_into(next, position, child->move);
    if (depth == 1 && is_at(next, state)) return at;
    const uint32_t found = depth > 1 ? find_state(search, child, next, depth - 1, state) : +None;
    if (found != None) return found;
  }
  return None;
}

/* Makes the state's node the root, if the tree has it. */
static bool follow(Search* search, const void* state) {
  if (is_at(&search->root, state)) return true;
  for (int depth = 1; depth <= FarthestReuse; depth++) {
    const uint32_t found = find_state(search, search->tree.nodes, &search->root, depth, state);
    if (found == None) continue;
    keep_below(&search->tree, found);
    return true;
  }
  return false;
}

/* Called while the root is still the last position. */
static void prepare(Search* search, const void* state, bool may_reuse) {
  Tree* tree = &search->tree;
  const bool kept = REUSE && may_reuse && follow(search, state);
  if (!kept || tree->capacity - tree->size < tree->reserve) clear(tree);
  search->started = search->full = false;
#if WITH_TRANSPOSITIONS
  if (!kept) {
    memset(search->known, 0, sizeof search->known);
    search->has_met_cycle = false;
  }
#endif
#if WITH_MOVE_TABLES
  search->pool.used = search->recorded = 0;
#endif
#if WITH_GRAVE
  forget_references(&search->grave);
#endif
#if WITH_MAST
  memset(&search->mast, 0, sizeof search->mast);
#endif
}

#if !WITH_SETS
static void start(Search* search) {
  Node* root = search->tree.nodes;
#if WITH_VALUE
  /* Valuing all of the root's children shows a win just as well. */
  const bool looks_out = SOLVER && count_moves(&search->root) > MostAtOnce;
#else
  const bool looks_out = SOLVER;
#endif
  assign(&search->leaf, &search->root);
  if (looks_out && add_winning_move(search, root) != None) {
    update_outlook(&search->tree, root, search->root.side);
  }
  search->started = true;
}
#endif

static bool can_go_on(const Search* search) {
  const Node* root = search->tree.nodes;
  /* Without playouts, only new nodes tell anything new. */
  return !root->proven && root->visits < kMostVisits && !(search->full && PLAYOUT_SHARE == 0);
}

/* False once more cannot help. */
static bool search_on(Search* search, int simulations) {
#if !WITH_SETS
  if (!search->started) start(search);
#endif
  for (; simulations > 0 && can_go_on(search); simulations--) simulate(search);
  return can_go_on(search);
}
