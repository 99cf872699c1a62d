/* ---- Selection: which child a simulation descends into ---- */
#pragma once

#include "settings.h"
#include "tree.h"

/* Q for a mean reward: 1 for a win and 0 for a loss, unless the reward has another scale. */
static inline double q_of(const Settings* settings, double mean) {
  return settings->q_offset + settings->q_slope * mean;
}

/* A child's mean reward, with a share of its minimax value mixed in (Lanctot et al.). */
static inline double mean_with_minimax(const Settings* settings, const Tree* tree, uint32_t child) {
  const double mean = tree->nodes[child].mean;
  if (settings->minimax == 0) return mean;
  return mean + settings->minimax * (clamped(tree->minimax[child].value, 1) - mean);
}

/* The child's Q, blended with its all-moves-as-first mean. Infinite if nothing is known of it. */
static inline double blended_q(const Settings* settings, const Tree* tree, uint32_t child) {
  const double visits = tree->nodes[child].visits, mean = mean_with_minimax(settings, tree, child);
  const double amaf = uses_amaf(settings) ? tree->extras[child].amaf_visits : 0;
  if (amaf == 0) return visits > 0 ? q_of(settings, mean) : INFINITY;
  const double beta = settings->grave ? amaf / (amaf + visits + settings->bias * amaf * visits)
                                      : sqrt(settings->rave_k / (3 * visits + settings->rave_k));
  return q_of(settings, mean + beta * (tree->extras[child].amaf_mean - mean));
}

/* What the formula adds to the factor of the uncertainty of the child that it ranks so. */
static inline float prior_bonus(const Settings* settings, uint32_t rank) {
  return (float)settings->prior / (float)(rank + 1);
}

/* Whether the child comes after all others. */
static inline bool is_passed_over(const Settings* settings, const Tree* tree, uint32_t child) {
  return settings->revisit ? is_lost(tree, child) : is_proven(tree, child);
}

/* Free of branches, which would be guessed wrong: the index rides below the score in one integer.
 * The flags are constants wherever it is inlined. */
static inline uint32_t scan_by_uct(const Settings* settings, const Tree* tree, uint32_t first,
                                   uint32_t count, float width, bool minimax, bool prior) {
  const float share = (float)settings->minimax, slope = (float)settings->q_slope;
  const Node* children = tree->nodes + first;
  uint64_t best = 0;
  for (uint32_t i = 0; i < count; i++) {
    float score = (float)children[i].mean;
    if (minimax) score += share * (tree->minimax[first + i].value - score);
    score += (prior ? width + prior_bonus(settings, i) / slope : width) * children[i].uncertainty;
    if (minimax && is_passed_over(settings, tree, first + i)) score = -INFINITY;
    const uint64_t key = (uint64_t)order_of(score) << 32 | ~i;
    best = key > best ? key : best;
  }
  return first + ~(uint32_t)best;
}

/* The first of the best among a node's first `count` children. The reward's scale is divided out
 * once, and not for each child. `root_log` is sqrt(ln N). */
static inline uint32_t best_by_uct(const Settings* settings, const Tree* tree, uint32_t first,
                                   uint32_t count, float root_log) {
  const float width = root_log * (float)(settings->c / settings->q_slope);
  const bool minimax = keeps_minimax(settings);
  if (settings->prior > 0) return scan_by_uct(settings, tree, first, count, width, minimax, true);
  return minimax ? scan_by_uct(settings, tree, first, count, width, true, false)
                 : scan_by_uct(settings, tree, first, count, width, false, false);
}

/* The same under RAVE, where a child without visits is as uncertain as one with a single visit. */
static inline uint32_t best_by_rave(const Settings* settings, const Tree* tree, uint32_t first,
                                    uint32_t count, double root_log) {
  uint32_t best = first;
  float best_score = -INFINITY, best_untried = -INFINITY;
  for (uint32_t i = 0, child = first; i < count; i++, child++) {
    const Node* node = &tree->nodes[child];
    if (node->visits == 0 && tree->extras[child].amaf_visits > 0) {
      /* Most children are like this, and only that mean can put one before an earlier. */
      if (tree->extras[child].amaf_mean <= best_untried) continue;
      best_untried = tree->extras[child].amaf_mean;
    }
    if (is_passed_over(settings, tree, child)) continue;
    const float score =
        (float)(blended_q(settings, tree, child) + settings->c * (root_log * node->uncertainty) +
                prior_bonus(settings, i) * node->uncertainty);
    if (score == INFINITY) return child;
    if (score > best_score) best = child, best_score = score;
  }
  return best;
}

/* The same under a policy, with or without RAVE (Rosin). */
static inline uint32_t best_by_puct(const Settings* settings, const Tree* tree, const Node* parent,
                                    float root_log) {
  const float width = (float)settings->c * root_log;
  const float trust = (float)(settings->puct / (double)PriorUnit) * sqrtf((float)parent->visits);
  uint64_t best = 0;
  for (uint32_t i = 0, child = parent->first_child; i < parent->children; i++, child++) {
    const float uncertainty = tree->nodes[child].uncertainty;
    const float prior = trust * (float)tree->minimax[child].weight;
    float score =
        (float)blended_q(settings, tree, child) + (width + prior * uncertainty) * uncertainty;
    if (is_passed_over(settings, tree, child)) score = -INFINITY;
    const uint64_t key = (uint64_t)order_of(score) << 32 | ~i;
    best = key > best ? key : best;
  }
  return parent->first_child + ~(uint32_t)best;
}

/* How many of the node's moves widening lets in by now. A proven loss gives up its place. */
static inline uint32_t admitted_moves(const Settings* settings, const Tree* tree, uint32_t node) {
  const Node* parent = &tree->nodes[node];
  if (settings->widening == 0) return parent->moves;
  const double square = settings->widening * settings->widening * parent->visits;
  double whole = floor(sqrt(square));
  /* The square root may have been rounded up to a whole number. */
  if (whole * whole <= square) whole++;
  uint32_t count = whole < parent->moves ? (uint32_t)whole : parent->moves;
  for (uint32_t i = 0; tree->minimax != NULL && i < fewer(count, parent->children); i++) {
    count += is_lost(tree, parent->first_child + i);
  }
  return fewer(count, parent->moves);
}

/* Where all children were made at once, more of them exist than are admitted. */
static inline uint32_t eligible_children(const Settings* settings, const Node* parent,
                                         uint32_t admitted) {
  return settings->combine ? fewer(parent->children, admitted) : parent->children;
}

/* The root's child that is due a forced playout, or kNone. A game asks for them where a move comes
 * up in no playout, so that RAVE learns nothing of it and one loss could be its end. It gets every
 * 16th simulation, but only up to half the visits of the favourite, so that these alone never make
 * it the move that is played. */
static inline uint32_t forced_child(const Settings* settings, const Tree* tree) {
  const Node* root = tree->nodes;
  if ((uint64_t)root->visits % 16 != 0) return kNone;
  const uint32_t child = find_child(tree, kRoot, settings->forced_move);
  for (uint32_t i = 0; child != kNone && !is_lost(tree, child) && i < root->children; i++) {
    if (tree->nodes[root->first_child + i].visits > 2 * tree->nodes[child].visits) return child;
  }
  return kNone;
}
