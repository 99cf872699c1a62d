/* ---- What is noted of a simulation: no more than the kernel needs ---- */
#pragma once

#include "position.h"

/* A node on the way from the root to a leaf, and the side that moves at its parent. */
typedef struct {
  uint32_t node;
  Side chooser;
} Visit;

static inline Visit visit_at(const Host* host, const Position* position, uint32_t node,
                             Side chooser) {
  const Visit visit = {node, chooser};
  (void)host, (void)position;
  return visit;
}

static inline double reward_at(const double* rewards, Side side, const Visit* visit) {
  (void)visit;
  return rewards[side];
}

/* A move of a playout. */
typedef struct {
  uint32_t move;
  Side side;
} Step;

/* Of the simulations in which a node's move was made at any later time. */
typedef struct {
  float amaf_visits, amaf_mean;
} Extra;

static const Extra kBlankExtra = {0, 0};
