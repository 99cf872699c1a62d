/* ---- All that alpha-beta keeps. It has no recursion, so that it can pause anywhere. ---- */
#pragma once

#include "player.h"
#include "position.h"
#include "settings.h"
#if WITH_VALUE
#include "value.h"
#endif
#if WITH_FORMULA
#include "policy.h"
#endif

/* Chance takes a level but no depth. */
enum { MostFrames = 3 * DEEPEST + 8 };

/* No value is larger. */
static const double kLimit = BOUND + 1;

typedef struct {
  double alpha, beta;
} Window;

/* A position whose moves are being searched. Its values are for its side. */
typedef struct {
  Position position;
  /* In the order of the search. An outcome of chance has its weight as its key. */
  Keyed* moves;
  uint32_t count, done;
  /* The moves still to look ahead. */
  int depth;
  Window window;
  /* The best value so far; at chance the weighted sum, and the total of the weights. */
  double value, total;
  /* At chance: outside this, the outcome under way decides the whole. */
  Window decisive;
  /* The last move that caused a cut at this level. */
  uint32_t killer;
} Frame;

typedef struct {
  Random random;
  Position root;
  /* The positions after the root's move under way, of which `level` are open. */
  Frame frames[MostFrames];
  int level;
  /* What the frames' moves are taken from. */
  Keyed* keyed;
  size_t capacity;

  /* The root's moves after the last full depth, the best first. */
  champion_move* settled;
  /* The same at the depth under way, where the first `finished` have their new values. */
  champion_move* deeper;
  uint32_t finished;
  int depth;
  /* Whether a line was cut short by the depth, and whether the search has come to its end. */
  bool reached_horizon, ended;
  /* The value of the root's move under way, once it is known. */
  bool has_result;
  double result;
  /* Positions: so far, before that move, and allowed. */
  uint64_t nodes, nodes_before, budget;
#if WITH_VALUE
  Valuer* valuer;
#endif
#if WITH_FORMULA
  Policy* policy;
#endif
} Search;
