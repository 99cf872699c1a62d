/* ---- GRAVE: a young node borrows the means of an older one above it (Cazenave) ---- */
#pragma once

#include "move_table.h"
#include "tree.h"

typedef struct Simulation {
  const Credit* credits;
  /* Its moves, and those of them that are in the tree. */
  int count, depth;
  uint32_t number;
  /* The one before it that waits at the same branch. */
  struct Simulation* earlier;
} Simulation;

/* The root, or a move below a reference. With more than REFERENCE_VISITS simulations a branch
 * becomes a reference, and keeps the means of all moves below it. Most never do, so until then
 * their simulations only wait in a list. */
typedef struct Branch {
  uint32_t move, waiting;
  /* In moves from the root. */
  int depth;
  Simulation* latest;
  struct Branch *sibling, *first_below;
  /* One for each side, or NULL if this is no reference. */
  MoveTable* tables;
} Branch;

typedef struct {
  Branch root;
  MoveTable root_tables[GAME_PLAYERS];
  /* The nearest reference of the descent, and whether that is the node passed last. */
  const Branch* nearest;
  bool at_nearest;
} Grave;

static void forget_references(Grave* grave) {
  memset(grave, 0, sizeof *grave);
  grave->root.tables = grave->root_tables;
}

static Branch* branch_of(const Branch* reference, uint32_t move) {
  Branch* branch = reference->first_below;
  while (branch != NULL && branch->move != move) branch = branch->sibling;
  return branch;
}

/* A descent has come to this node, from its parent unless it is the root. */
static void pass_node(Grave* grave, const Tree* tree, const Node* node) {
  if (node == tree->nodes) {
    grave->nearest = &grave->root;
    grave->at_nearest = true;
  } else if (grave->at_nearest) {
    const Branch* own = branch_of(grave->nearest, node->move);
    grave->at_nearest = own != NULL && own->tables != NULL;
    if (grave->at_nearest) grave->nearest = own;
  }
}

/* Gives the children of the node that was passed last the means of its reference. */
static void lend_means(const Grave* grave, Tree* tree, const Node* node) {
  Node* const first = tree->nodes + node->first_child;
  for (Node* child = first; child < first + node->children; child++) {
    const Average* average = average_of(&grave->nearest->tables[node->mover], child->move);
    child->amaf_visits = (float)average->simulations;
    child->amaf_mean =
        average->simulations > 0 ? (float)(average->rewards / average->simulations) : 0;
  }
}

/* Counts the simulation in this reference and in those below it. Gives the branch where that ends,
 * or NULL. */
static Branch* count_in(Branch* reference, const Simulation* simulation, Pool* pool) {
  while (reference->tables != NULL) {
    const int depth = reference->depth;
    for (int i = depth; i < simulation->count; i++) {
      const Credit credit = simulation->credits[i];
      if (!credit.chance)
        add_credit(&reference->tables[credit.side], pool, credit, simulation->number);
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
static void wait_at(Branch* branch, Simulation* simulation, Pool* pool) {
  if (branch == NULL) return;
  simulation->earlier = branch->latest;
  branch->latest = simulation;
  if (++branch->waiting <= REFERENCE_VISITS) return;
  branch->tables = (MoveTable*)take_from(pool, GAME_PLAYERS * sizeof(MoveTable));
  while (branch->tables != NULL && simulation != NULL) {
    Simulation* earlier = simulation->earlier;
    wait_at(count_in(branch, simulation, pool), simulation, pool);
    simulation = earlier;
  }
}

/* Without room the simulation still counts, but cannot wait. */
static void record_for_grave(Grave* grave, Pool* pool, Simulation simulation) {
  const size_t bytes = (size_t)simulation.count * sizeof(Credit);
  Branch* branch = count_in(&grave->root, &simulation, pool);
  Simulation* kept = branch != NULL ? (Simulation*)take_from(pool, sizeof *kept + bytes) : NULL;
  if (kept == NULL) return;
  *kept = simulation;
  kept->credits = (const Credit*)memcpy(kept + 1, simulation.credits, bytes);
  wait_at(branch, kept, pool);
}
