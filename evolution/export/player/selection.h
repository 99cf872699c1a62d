/* ---- Selection: which child a simulation descends into ---- */
#pragma once

#include "mcts_state.h"

/* Not the C library's, whose last bit differs from one system to the next. */
static double portable_log(double x) {
  int exponent = 0;
  double mantissa = frexp(x, &exponent), series = 0;
  if (mantissa < 0.7071067811865476) {
    mantissa *= 2;
    exponent--;
  }
  const double z = (mantissa - 1) / (mantissa + 1);
  for (int odd = 19; odd > 0; odd -= 2) series = series * (z * z) + 1.0 / odd;
  return exponent * 0.6931471805599453 + 2 * z * series;
}

static double mean_with_minimax(const Node* node) {
  return node->mean + MINIMAX_SHARE * (clamped(node->outlook, 1) - node->mean);
}

/* What the formula adds to the exploration of the child that it ranks so. */
static float favour(uint32_t rank) {
#if WITH_PRIOR
  return (float)PRIOR / (float)(rank + 1);
#else
  (void)rank;
  return 0;
#endif
}

#if WITH_AMAF
/* The share of the all-moves-as-first mean in a child's value. */
static double amaf_share(double visits, double amaf_visits) {
#if WITH_GRAVE
  return amaf_visits / (amaf_visits + visits + BIAS * amaf_visits * visits);
#else
  (void)amaf_visits;
  return sqrt(RAVE_K / (3 * visits + RAVE_K));
#endif
}

static double rave_score(const Node* node, double root_of_log) {
  double mean = mean_with_minimax(node);
  if (node->amaf_visits > 0) {
    mean += amaf_share(node->visits, node->amaf_visits) * (node->amaf_mean - mean);
  } else if (node->visits == 0) {
    return INFINITY;
  }
  return 0.5 + 0.5 * mean + EXPLORATION * (root_of_log * node->uncertainty);
}
#endif

/* The first of the best among the node's first `count` children. A proven loss comes last. */
static uint32_t best_child(const Search* search, const Node* node, uint32_t count) {
  const Node* children = search->tree.nodes + node->first_child;
  const double log_visits =
      node->visits < KnownLogs ? search->logs[node->visits] : portable_log(node->visits);
#if WITH_AMAF
  const double root_of_log = sqrt(log_visits);
#else
  /* Rewards span twice the range of the scores that the constants are meant for. */
  const float width = sqrtf((float)log_visits) * (float)(2 * EXPLORATION);
#endif
  float best_score = -INFINITY;
  uint32_t best = 0;
  for (uint32_t i = 0; i < count; i++) {
    const Node* child = children + i;
    if (REVISIT ? is_lost(child) : child->proven) continue;
#if WITH_AMAF
    const float score = (float)(rave_score(child, root_of_log) + favour(i) * child->uncertainty);
#else
    const float mean = (float)child->mean;
    const float score = mean + (float)MINIMAX_SHARE * (child->outlook - mean) +
                        (width + 2 * favour(i)) * child->uncertainty;
#endif
    best = score > best_score ? i : best;
    best_score = score > best_score ? score : best_score;
  }
  return node->first_child + best;
}

#if WITH_PRIOR
/* How many of the node's moves widening lets in by now. A proven loss gives up its place. */
static uint32_t admitted(const Tree* tree, const Node* node) {
  const double square = WIDENING * WIDENING * node->visits;
  double whole = floor(sqrt(square));
  /* The square root may have been rounded up to a whole number. */
  if (whole * whole <= square) whole++;
  if (WIDENING == 0 || whole >= node->moves) return node->moves;
  uint32_t count = (uint32_t)whole;
  for (uint32_t i = 0; i < count && i < node->children; i++) {
    count += is_lost(&tree->nodes[node->first_child + i]);
  }
  return count < node->moves ? count : node->moves;
}
#endif

#if !WITH_SETS
/* None if it is the turn of a move that has no child yet. */
static uint32_t select_child(const Search* search, const Node* node) {
#if WITH_PRIOR
  const uint32_t most = admitted(&search->tree, node);
#else
  const uint32_t most = node->moves;
#endif
#if !WITH_VALUE
  if (node->children < most && has_room(&search->tree, node, 1)) return None;
#endif
  return best_child(search, node, node->children < most ? node->children : most);
}
#endif
