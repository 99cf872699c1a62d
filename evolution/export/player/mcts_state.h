/* ---- All that the tree search keeps ---- */
#pragma once

#include "tree.h"
#if !WITH_SETS
#include "solver.h"
#endif
#if WITH_VALUE
#include "value.h"
#endif
#if WITH_FORMULA
#include "policy.h"
#endif
#if WITH_TRANSPOSITIONS
#include "transpositions.h"
#endif
#if WITH_RAVE
#include "rave.h"
#endif
#if WITH_GRAVE
#include "grave.h"
#endif
#if WITH_MAST
#include "mast.h"
#endif

enum { LongestPath = 4096, KnownLogs = 2048 };
#if WITH_MOVE_TABLES
/* The moves of a playout that are learnt from. */
enum { MostSteps = 1024 };
#endif
/* The most moves between two positions that share a tree. */
enum { FarthestReuse = 12 };

/* A node on the way from the root to a leaf, and the side that moves at its parent. */
typedef struct {
  Node* node;
  int chooser;
} Visit;

typedef struct {
  Random random;
  Tree tree;
  /* The position to think about, the one that a simulation has come to, and one after that. */
  Position root, leaf, child;
#if !WITH_SETS
  Lookout lookout;
#endif
  /* For finding a new position in the old tree. */
  Position trail[FarthestReuse];
  /* Whether there was a simulation since the position was begun, and one that found no room. */
  bool started, full;
  Visit path[LongestPath];
  int length;
  double logs[KnownLogs];
  /* Room for the moves of any position. */
  uint32_t* moves;
  Keyed* keyed;
#if WITH_VALUE
  Valuer* valuer;
#endif
#if WITH_TRANSPOSITIONS
  /* It is kept as long as any of the tree is. */
  Known known[KnownPositions];
  /* Whether a line of play has come back to a position. Going round would then seem as good as
   * making progress, so from there on only what the learnt value says is kept. */
  bool has_met_cycle;
#endif
#if WITH_FORMULA
  Policy* policy;
#endif
#if WITH_RAVE
  Played played;
#endif
#if WITH_MOVE_TABLES
  Pool pool;
  /* The moves of the path, and then the playout's steps. */
  Credit credits[LongestPath + MostSteps];
  int steps;
  /* The simulations since the position was begun. */
  uint32_t recorded;
#endif
#if WITH_GRAVE
  Grave grave;
#endif
#if WITH_MAST
  Mast mast;
#endif
} Search;

/* Takes the leaf from the node to this child of it. */
static Node* go_to(Search* search, const Node* node, uint32_t child) {
  const Visit visit = {&search->tree.nodes[child], node->mover};
  search->path[search->length++] = visit;
  play(&search->leaf, visit.node->move);
  return visit.node;
}
