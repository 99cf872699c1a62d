/* ---- GRAVE: a young node borrows the means of an older one above it (Cazenave) ---- */
#pragma once

#include "move_table.h"
#include "settings.h"
#include "tree.h"

typedef struct Simulation {
  const Credit* credits;
  /* Its moves, and those of them that are in the tree. */
  uint32_t count, depth;
  uint32_t number;
  /* The one before it that waits at the same branch. */
  struct Simulation* earlier;
} Simulation;

/* The root, or a move below a reference. With more than `threshold` simulations a branch
 * becomes a reference, and keeps the means of all moves below it. Most never do, so until then
 * their simulations only wait in a list. */
typedef struct Branch {
  uint32_t move, waiting;
  /* In moves from the root. */
  uint32_t depth;
  Simulation* latest;
  struct Branch *sibling, *first_below;
  /* One for each side, or NULL if this is no reference. */
  MoveTable* tables;
} Branch;

typedef struct {
  Branch root;
  MoveTable root_tables[MostPlayers];
  uint32_t threshold;
  int players;
  /* The nearest reference of the descent, and whether that is the node passed last. */
  Branch* nearest;
  bool at_nearest;
} Grave;

static inline void start_grave(Grave* grave, const Settings* settings) {
  memset(grave, 0, sizeof *grave);
  grave->root.tables = grave->root_tables;
  grave->threshold = (uint32_t)settings->ref;
  grave->players = settings->players;
}

/* It moves to the front of its siblings, since a search soon comes back to it. */
static inline Branch* branch_of(Branch* reference, uint32_t move) {
  Branch** link = &reference->first_below;
  while (*link != NULL && (*link)->move != move) link = &(*link)->sibling;
  Branch* branch = *link;
  if (branch == NULL) return NULL;
  *link = branch->sibling;
  branch->sibling = reference->first_below;
  return reference->first_below = branch;
}

/* A descent has come to this node, from its parent unless it is the root. */
static inline void pass_node(Grave* grave, const Tree* tree, uint32_t node) {
  if (node == kRoot) {
    grave->nearest = &grave->root;
    grave->at_nearest = true;
  } else if (grave->at_nearest) {
    Branch* own = branch_of(grave->nearest, tree->nodes[node].move);
    grave->at_nearest = own != NULL && own->tables != NULL;
    if (grave->at_nearest) grave->nearest = own;
  }
}

/* Gives the children of the node that was passed last the means of its reference. */
static inline void lend_means(const Grave* grave, Tree* tree, uint32_t node) {
  const Node parent = tree->nodes[node];
  const MoveTable table = grave->nearest->tables[index_of(parent.mover)];
  for (uint32_t child = parent.first_child; child < parent.first_child + parent.children; child++) {
    const Average* average = average_of(&table, tree->nodes[child].move);
    tree->extras[child].amaf_visits = (float)average->simulations;
    tree->extras[child].amaf_mean =
        average->simulations > 0 ? (float)(average->rewards / average->simulations) : 0;
  }
}

/* Counts the simulation in this reference and in those below it. Gives the branch where that ends,
 * or NULL. */
static inline Branch* count_in(Branch* reference, const Simulation* simulation, Pool* pool) {
  while (reference->tables != NULL) {
    const uint32_t depth = reference->depth;
    for (uint32_t i = depth; i < simulation->count; i++) {
      const Credit credit = simulation->credits[i];
      if (!credit.chance)
        add_credit(&reference->tables[index_of(credit.side)], pool, credit, simulation->number);
    }
    if (depth >= simulation->depth) return NULL;
    Branch* branch = branch_of(reference, simulation->credits[depth].move);
    if (branch == NULL) {
      branch = (Branch*)take_from(pool, sizeof(Branch));
      if (branch == NULL) return NULL;
      branch->move = simulation->credits[depth].move;
      branch->depth = depth + 1;
      branch->sibling = reference->first_below;
      reference->first_below = branch;
    }
    reference = branch;
  }
  return reference;
}

/* Once enough have come, the branch becomes a reference, and they all go on through it. */
static inline void wait_at(const Grave* grave, Branch* branch, Simulation* simulation, Pool* pool) {
  if (branch == NULL) return;
  simulation->earlier = branch->latest;
  branch->latest = simulation;
  if (++branch->waiting <= grave->threshold) return;
  branch->tables = (MoveTable*)take_from(pool, grave->players * sizeof(MoveTable));
  while (branch->tables != NULL && simulation != NULL) {
    Simulation* earlier = simulation->earlier;
    wait_at(grave, count_in(branch, simulation, pool), simulation, pool);
    simulation = earlier;
  }
}

/* Without room the simulation still counts, but cannot wait. */
static inline void record_for_grave(Grave* grave, Pool* pool, Simulation simulation) {
  const size_t bytes = (size_t)simulation.count * sizeof(Credit);
  Branch* branch = count_in(&grave->root, &simulation, pool);
  Simulation* kept = branch != NULL ? (Simulation*)take_from(pool, sizeof *kept + bytes) : NULL;
  if (kept == NULL) return;
  *kept = simulation;
  kept->credits = (const Credit*)memcpy(kept + 1, simulation.credits, bytes);
  wait_at(grave, branch, kept, pool);
}
