/* ---- The tree search, from one position to the next ---- */
#pragma once

#include "../final_move.h"
#include "../simulation.h"
#include "playout.h"

/* FarthestReuse is the most moves between two positions that share a tree. */
enum { LongestPath = 4096, FarthestReuse = 12 };

typedef struct {
  Search search;
  Tree tree;
  MoveStatistics statistics;
  Descent descent;
  Steps steps;
  /* For finding a new position in the old tree, and for keep_below(). */
  Position* trail[FarthestReuse];
  uint32_t* marks;
  /* The tree's limit at the start of a search. */
  uint32_t limit;
  bool started;
} TreeSearch;

/* Its search has all but its tree and its statistics. */
static inline void set_up_tree(TreeSearch* self, size_t bytes) {
  Scratch* scratch = self->search.scratch;
  Memory* memory = scratch->memory;
  const bool extras = uses_amaf(&kSettings), minimax = keeps_minimax(&kSettings);
  const size_t tables = kSettings.grave || kSettings.mast ? bytes / 2 : 0;
  const size_t node = bytes_of_a_node(extras, minimax, kSettings.transpositions) + sizeof(uint32_t);
  const size_t wanted = (bytes - tables) / node < INT32_MAX ? (bytes - tables) / node : INT32_MAX;
  /* Enough for the children of any root, which may pass through the smaller blocks. */
  const size_t reserve =
      3 * (size_t)scratch->host->game->max_moves + 4 + kSettings.regret * MostPlayers;
  self->limit = (uint32_t)(wanted > 2 * reserve ? wanted - reserve : reserve);
  memory->failed |=
      !set_capacity(&self->tree, self->limit + reserve, extras, minimax, kSettings.transpositions);
  self->marks = (uint32_t*)take_raw(memory, self->tree.capacity, sizeof(uint32_t));
  self->statistics = new_statistics(memory, &kSettings, tables);
  if (kSettings.grave || kSettings.mast) {
    add_block(&self->statistics.pool, tables / 8);
    (void)RESERVE(memory, self->statistics.credits, self->statistics.credit_room,
                  (uint32_t)LongestPath + MostPlayed);
  }
  (void)RESERVE(memory, self->descent.path, self->descent.room, (uint32_t)LongestPath);
  self->search.tree = &self->tree;
  self->search.statistics = &self->statistics;
}

static inline bool is_at(const Position* position, const void* state) {
  return memcmp(position->state, state, position->host->game->state_size) == 0;
}

/* The node with this state that lies exactly `depth` moves below the given one. */
static inline uint32_t find_state(TreeSearch* self, uint32_t node, const Position* position,
                                  int depth, const void* state) {
  const Node* parent = &self->tree.nodes[node];
  for (uint32_t at = parent->first_child; at < parent->first_child + parent->children; at++) {
    const Node* child = &self->tree.nodes[at];
    /* A real choice of the same side would have been begun too. */
    const bool stops =
        child->children == 0 ||
        (!child->chance && child->mover == self->search.root->side && child->moves > 1);
    if (depth > 1 && stops) continue;
    const Position* next =
        play_into(self->search.scratch, &self->trail[depth - 1], position, child->move);
    if (depth == 1 && is_at(next, state)) return at;
    const uint32_t found = depth > 1 ? find_state(self, at, next, depth - 1, state) : kNone;
    if (found != kNone) return found;
  }
  return kNone;
}

/* Makes the state's node the root, if the tree has it. */
static inline bool follow(TreeSearch* self, const void* state) {
  if (is_at(self->search.root, state)) return true;
  for (int depth = 1; depth <= FarthestReuse; depth++) {
    const uint32_t found = find_state(self, kRoot, self->search.root, depth, state);
    if (found == kNone) continue;
    keep_below(&self->tree, found, self->marks);
    return true;
  }
  return false;
}

/* Called while the root is still the last position. */
static inline void begin_tree(TreeSearch* self, const void* state, bool may_reuse) {
  Tree* tree = &self->tree;
  const bool kept = kSettings.reuse && may_reuse && tree->size > 0 && follow(self, state);
  tree->limit = self->limit;
  if (!kept || tree->size > tree->limit) {
    tree->size = 0;
    grow(tree, 1);
  }
  if (!kept && kSettings.transpositions) {
    memset(tree->transpositions, 0, TranspositionSlots * sizeof(Transposition));
    tree->has_met_cycle = false;
  }
  start_statistics(&self->statistics, &kSettings);
  self->started = self->search.full = self->search.is_booked = false;
}

static inline void simulate(TreeSearch* self) {
  Search* search = &self->search;
  Descent* descent = &self->descent;
  double rewards[MostPlayers] = {0};
  self->steps.count = 0;
  begin_descent(search, descent);
  descend(search, descent);
  if (descent->playout_share > 0) {
    const Guide guide = {self->statistics.mast,
                         kSettings.sharpness > 0 ? search->valuer->rater : NULL, descent->trail};
    play_out(descent->leaf, guide, seeded(next_bits(search->random)), &self->steps, rewards);
  }
  mix_in_estimates(&kSettings, descent, rewards);
  const Rollout rollout = {descent->path,     self->steps.steps, descent->length,
                           self->steps.count, rewards,           1};
  back_up(search, &rollout);
}

static inline bool can_go_on(const TreeSearch* self) {
  /* Without playouts, only new nodes tell anything new. */
  return !is_proven(&self->tree, kRoot) && !self->search.is_booked &&
         !(self->search.full && kSettings.mix == 0);
}

/* False once more cannot help. */
static inline bool search_tree(TreeSearch* self, int simulations) {
  if (!self->started) start_search(&self->search);
  self->started = true;
  for (; simulations > 0 && can_go_on(self); simulations--) simulate(self);
  return can_go_on(self);
}

/* Writes the moves that have a value, in the tree's order, and counts them. */
static inline uint32_t appraise_tree(const Tree* tree, Appraisal* moves) {
  const Node* root = tree->nodes;
  uint32_t count = 0;
  for (uint32_t i = 0, child = root->first_child; i < root->children; i++, child++) {
    if (tree->nodes[child].visits > 0) moves[count++] = appraise_child(&kSettings, tree, child);
  }
  return count;
}
