/* ---- All that the tree search keeps ---- */
#pragma once

#include "solver.h"
#if WITH_VALUE
#include "value.h"
#endif
#if WITH_FORMULA
#include "policy.h"
#endif
#if WITH_RAVE
#include "rave.h"
#endif

enum { LongestPath = 4096, KnownLogs = 2048 };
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
  Lookout lookout;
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
#if WITH_FORMULA
  Policy* policy;
#endif
#if WITH_RAVE
  Played played;
#endif
} Search;
